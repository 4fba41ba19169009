import { config } from "@roster/config";
import { env } from "@roster/config/env";
import { DEFAULT_LOCALE, roleLabel, translator } from "@roster/messages";
import { createElement } from "react";
import { render, toPlainText } from "react-email";
import type { Mail, RenderedMail } from "./mail";
import { ActionMail } from "./templates/action-mail";

function valuesOf(mail: Mail) {
  if (mail.template !== "invitation") return mail;
  return { ...mail, role: roleLabel(mail.role, mail.locale), days: config.invitationLifetimeDays };
}

/** The same mail always renders alike, which a retry under the same idempotency key needs. */
export async function renderMail(mail: Mail): Promise<RenderedMail> {
  const t = translator(mail.locale);
  const values = { product: config.name, ...valuesOf(mail) };
  const text = (part: "subject" | "heading" | "body" | "action" | "note") =>
    t(`mail.${mail.template}.${part}`, values);

  const html = await render(
    createElement(ActionMail, {
      locale: mail.locale ?? DEFAULT_LOCALE,
      heading: text("heading"),
      body: text("body"),
      action: text("action"),
      note: text("note"),
      linkFallback: t("mail.linkFallback"),
      url: mail.url,
    }),
  );
  return {
    from: env().EMAIL_FROM ?? `${config.name} <no-reply@${new URL(env().APP_URL).hostname}>`,
    to: mail.to,
    subject: text("subject").replace(/\s+/g, " "),
    html,
    text: toPlainText(html, { selectors: [{ selector: "h1", options: { uppercase: false } }] }),
  };
}
