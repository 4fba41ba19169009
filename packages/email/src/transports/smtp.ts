import { createTransport } from "nodemailer";
import { MailRefused, type Transport } from "../mail";

const TIMEOUT_MS = 15_000;

export function smtpTransport(url: string, appHost: string): Transport {
  const smtp = createTransport({
    url,
    connectionTimeout: TIMEOUT_MS,
    greetingTimeout: TIMEOUT_MS,
    socketTimeout: TIMEOUT_MS,
  });

  return async (mail, key) => {
    try {
      // SMTP has no idempotency key. A stable Message-ID lets mailboxes drop a repeat.
      await smtp.sendMail({ ...mail, messageId: `<${key}@${appHost}>` });
    } catch (error) {
      const { responseCode = 0, message } = error as Error & { responseCode?: number };
      throw new (responseCode >= 500 ? MailRefused : Error)(`SMTP: ${message}`);
    }
  };
}
