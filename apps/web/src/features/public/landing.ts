/**
 * All that the landing page says and shows. Its headline is also the social card, and its lead is what
 * search engines quote. A language that a text lacks gets the English.
 */
import { config } from "@roster/config";
import type { Locale } from "@roster/messages";
import {
  Bell,
  Building2,
  Fingerprint,
  KeyRound,
  type LucideIcon,
  MailPlus,
  RefreshCw,
  ShieldCheck,
  Webhook,
} from "lucide-react";

type Text = { en: string } & Partial<Record<Locale, string>>;

export interface Picture {
  /** Of two files in apps/web/public/screenshots: `<name>.light.png` and `<name>.dark.png`, at 32:19. */
  name: string;
  alt: Text;
}

interface Point {
  title: Text;
  text: Text;
  /** A line of features.txt. Without that feature the point is left out. */
  needs?: string;
  /** The values of TENANCY_MODE in which it is true, if not in all. */
  modes?: string[];
}

interface Landing {
  headline: Text;
  lead: Text;
  picture: Picture;
  tour: (Point & { picture: Picture })[];
  featuresTitle: Text;
  features: (Point & { icon: LucideIcon })[];
}

export const textIn = (locale: Locale) => (text: Text) => text[locale] ?? text.en;

const WITH_TEAMS = ["teams", "single"];

export const landing: Landing = {
  headline: { en: "Your whole team, in one place", de: "Ihr ganzes Team an einem Ort" },
  lead: {
    en: `${config.name} keeps track of who belongs to your organization, what each person may do, and what has changed.`,
    de: `${config.name} weiß, wer zu Ihrer Organisation gehört, wer was darf und was sich geändert hat.`,
  },
  picture: {
    name: "members",
    alt: {
      en: "The members of a demo organization, with each person’s role",
      de: "Die Mitglieder einer Beispielorganisation mit ihren Rollen",
    },
  },

  tour: [
    {
      modes: WITH_TEAMS,
      title: { en: "Roles that hold", de: "Rollen, die halten" },
      text: {
        en: "Owners, admins and members each get what they need. Define roles of your own, and give them to a person or a whole group. Taking one away works at once.",
        de: "Inhaber, Admins und Mitglieder bekommen, was sie brauchen. Legen Sie eigene Rollen an, für eine Person oder eine ganze Gruppe. Ein Entzug wirkt sofort.",
      },
      picture: {
        name: "roles",
        alt: {
          en: "The roles of a demo organization",
          de: "Die Rollen einer Beispielorganisation",
        },
      },
    },
    {
      title: { en: "A record of every change", de: "Jede Änderung im Protokoll" },
      text: {
        en: "See who invited, promoted or removed whom, in plain sentences. Filter by person, action or date, and export the result.",
        de: "Sehen Sie in klaren Sätzen, wer wen eingeladen, befördert oder entfernt hat. Filtern Sie nach Person, Aktion oder Datum, und exportieren Sie das Ergebnis.",
      },
      picture: {
        name: "audit",
        alt: {
          en: "The audit log of a demo organization",
          de: "Das Protokoll einer Beispielorganisation",
        },
      },
    },
  ],

  featuresTitle: { en: "Ready for a whole company", de: "Bereit für ein ganzes Unternehmen" },
  features: [
    {
      icon: MailPlus,
      modes: WITH_TEAMS,
      title: { en: "Invite in seconds", de: "In Sekunden einladen" },
      text: {
        en: "Paste addresses, upload a spreadsheet or share a link.",
        de: "Adressen einfügen, eine Tabelle hochladen oder einen Link teilen.",
      },
    },
    {
      icon: Building2,
      modes: ["teams"],
      title: { en: "One account, many teams", de: "Ein Konto, viele Teams" },
      text: {
        en: "Switch between organizations, or keep each open in its own tab.",
        de: "Zwischen Organisationen wechseln oder jede im eigenen Tab öffnen.",
      },
    },
    {
      icon: Fingerprint,
      title: { en: "Passkeys and two-factor", de: "Passkeys und Zwei-Faktor" },
      text: {
        en: "Sign in without a password, or protect it with a code.",
        de: "Ohne Passwort anmelden oder es mit einem Code schützen.",
      },
    },
    {
      icon: Bell,
      modes: WITH_TEAMS,
      title: { en: "Always current", de: "Immer aktuell" },
      text: {
        en: "Pages update as colleagues work, and you hear what concerns you.",
        de: "Seiten ändern sich live, und Sie erfahren, was Sie betrifft.",
      },
    },
    {
      icon: ShieldCheck,
      needs: "sso",
      modes: WITH_TEAMS,
      title: { en: "Single sign-on", de: "Single Sign-on" },
      text: {
        en: "Connect your identity provider by SAML or OIDC.",
        de: "Ihren Identitätsanbieter per SAML oder OIDC anbinden.",
      },
    },
    {
      icon: RefreshCw,
      needs: "scim",
      modes: WITH_TEAMS,
      title: { en: "Directory sync", de: "Verzeichnisabgleich" },
      text: {
        en: "People and groups follow your directory, by SCIM.",
        de: "Personen und Gruppen folgen per SCIM Ihrem Verzeichnis.",
      },
    },
    {
      icon: KeyRound,
      needs: "api-keys",
      title: { en: "An API", de: "Eine API" },
      text: {
        en: "Give each program a key with only the permissions that it needs.",
        de: "Jedes Programm bekommt einen Schlüssel mit den nötigen Rechten.",
      },
    },
    {
      icon: Webhook,
      needs: "webhooks",
      title: { en: "Webhooks", de: "Webhooks" },
      text: {
        en: "Your systems hear of changes, signed and retried.",
        de: "Ihre Systeme erfahren von Änderungen, signiert und mit Wiederholung.",
      },
    },
  ],
};
