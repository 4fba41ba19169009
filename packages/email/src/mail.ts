import type { Locale, Messages } from "@roster/messages";

export type CredentialChange = keyof Messages["mail"]["credentialChanges"];

type CoreMail =
  | {
      template:
        | "verifyEmail"
        | "resetPassword"
        | "alreadyRegistered"
        | "magicLink"
        | "changeEmail"
        | "emailChanged";
    }
  | { template: "credentialChanged"; change: CredentialChange; subject: string }
  | {
      template: "invitation";
      inviterName: string;
      inviterEmail: string;
      organizationName: string;
      role: string;
    };

export const MAIL_PARTS = ["subject", "heading", "body", "action", "note"] as const;
export type MailPart = (typeof MAIL_PARTS)[number];

type Texts = Messages["mail"];
type Template = {
  [Name in keyof Texts]: Texts[Name] extends Record<MailPart, string> ? Name : never;
}[keyof Texts];

/** A feature's mail exists once its catalog has all five parts. */
export type FeatureTemplate = Exclude<Template, CoreMail["template"]>;

export type MailValues = Record<string, string | number | boolean | undefined>;

/** What can be sent. Each has its text under the same name in the `mail` catalog. */
export type Mail = { to: string; url: string; locale?: Locale } & (
  | CoreMail
  | (MailValues & { template: FeatureTemplate })
);

export interface RenderedMail {
  from: string;
  to: string;
  subject: string;
  html: string;
  text: string;
}

/** Sends at most once for one `key`, as far as the provider allows. */
export type Transport = (mail: RenderedMail, key: string) => Promise<void>;

/** The provider has said no, and would say it again. */
export class MailRefused extends Error {}
