import { config } from "@roster/config";
import { env } from "@roster/config/env";
import { DEFAULT_LOCALE, roleLabel, translator } from "@roster/messages";
import { createElement } from "react";
import { render, toPlainText } from "react-email";
import { type Mail, type MailPart, MailRefused, type RenderedMail } from "./mail";
import { ActionMail } from "./templates/action-mail";
import { unlinked, unlinkedButAddresses } from "./unlink";
import { unsubscribeUrls } from "./unsubscribe-urls";

/** Every text that a mail is given may be a user's, so a new template is safe by itself. */
function valuesOf(mail: Mail, clean: (text: string) => string) {
  const { to: _to, url: _url, ...given } = mail;
  const values = Object.fromEntries(
    Object.entries(given).map(([name, value]) => [
      name,
      typeof value === "number" ? value : clean(String(value)),
    ]),
  );
  switch (mail.template) {
    case "invitation":
      return {
        ...values,
        inviterEmail: unlinkedButAddresses(mail.inviterEmail),
        role: roleLabel(mail.role, mail.locale),
        days: config.invitationLifetimeDays,
      };
    case "credentialChanged":
      return {
        change: mail.change,
        what: translator(mail.locale)(`mail.credentialChanges.${mail.change}`, values),
      };
    default:
      return values;
  }
}

export const sender = () =>
  env().EMAIL_FROM ?? `${config.name} <no-reply@${new URL(env().APP_URL).hostname}>`;

/** The same mail always renders alike, which a retry under the same idempotency key needs. */
export async function renderMail(mail: Mail): Promise<RenderedMail> {
  const t = translator(mail.locale);
  if (!t.has(`mail.${mail.template}.subject`))
    throw new MailRefused(`The catalog has no mail named ${mail.template}`);
  const text = (part: MailPart) => {
    // Some people go by their address, and in a subject that is no link.
    const values = valuesOf(mail, part === "subject" ? unlinkedButAddresses : unlinked);
    return t(`mail.${mail.template}.${part}`, { product: config.name, ...values });
  };

  const unsubscribe =
    mail.template === "notification" ? unsubscribeUrls(mail.unsubscribeToken) : undefined;

  const html = await render(
    createElement(ActionMail, {
      locale: mail.locale ?? DEFAULT_LOCALE,
      heading: text("heading"),
      body: text("body"),
      action: text("action"),
      note: text("note"),
      linkFallback: t("mail.linkFallback"),
      url: mail.url,
      unsubscribe: unsubscribe && { label: t("mail.unsubscribe"), url: unsubscribe.page },
    }),
  );
  return {
    from: sender(),
    to: mail.to,
    subject: text("subject").replace(/\s+/g, " "),
    html,
    text: toPlainText(html, { selectors: [{ selector: "h1", options: { uppercase: false } }] }),
    ...(unsubscribe && {
      headers: {
        "List-Unsubscribe": `<${unsubscribe.oneClick}>`,
        "List-Unsubscribe-Post": "List-Unsubscribe=One-Click",
      },
    }),
  };
}
