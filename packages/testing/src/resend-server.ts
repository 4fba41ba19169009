import { randomUUID } from "node:crypto";
import { startLocalServer } from "./local-server";

export const resendError = (status, name, headers = {}) => ({
  status,
  headers,
  json: { statusCode: status, name, message: name },
});

/**
 * Speaks Resend's API to the real SDK, idempotency keys included. It refuses addresses that start
 * with "refused", and gives the replies queued in `script` before behaving again.
 */
export async function startResendServer() {
  const delivered = [];
  const attempts = [];
  const script = [];
  const bodiesByKey = new Map();

  function accept(mail, key, body) {
    if (mail.to.startsWith("refused")) return resendError(422, "validation_error");
    if (!bodiesByKey.has(key)) {
      bodiesByKey.set(key, body);
      delivered.push(mail);
    }
    return bodiesByKey.get(key) === body
      ? { json: { id: randomUUID() } }
      : resendError(409, "invalid_idempotent_request");
  }

  const server = await startLocalServer(({ method, url, headers, body }) => {
    if (method === "GET") {
      const to = new URL(url, server.url).searchParams.get("to");
      return { json: delivered.filter((mail) => !to || mail.to === to) };
    }
    const mail = JSON.parse(body);
    const key = headers["idempotency-key"] ?? randomUUID();
    attempts.push({ to: mail.to, key });
    const scripted = script.shift();
    if (!`${scripted}`.startsWith("accept, then"))
      return scripted ?? accept(mail, key, body.toString());
    accept(mail, key, body.toString());
    return scripted === "accept, then stall" ? new Promise(() => {}) : "hang up";
  });

  return { ...server, delivered, attempts, script };
}

export const linkIn = (mail) => mail.text.match(/https?:\/\/\S+$/m)[0];

export function invitationLinkIn(mail) {
  const url = new URL(linkIn(mail));
  return { id: url.pathname.split("/").at(-1), token: url.searchParams.get("token") };
}
