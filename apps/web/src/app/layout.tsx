import { env } from "@roster/config/env";
import { headers } from "next/headers";
import { pickMessages } from "@/i18n/with-messages";
import { DrawnFor } from "@/lib/server/drawn-for";
import "./globals.css";
import { config } from "@roster/config";
import type { Metadata } from "next";
import { connection } from "next/server";
import { NextIntlClientProvider } from "next-intl";
import { getLocale } from "next-intl/server";
import type { CSSProperties } from "react";
import { Providers } from "@/components/providers";
import { ImpersonationBanner } from "@/features/platform/impersonation-banner";
import { requestContext } from "@/lib/server/request";

export const metadata: Metadata = {
  title: { default: config.name, template: `%s · ${config.name}` },
  // A page opts in with `publicPage`.
  robots: { index: false },
};

const accent = {
  "--accent-light": config.accent.light,
  "--accent-dark": config.accent.dark,
} as CSSProperties;

async function Impersonation() {
  // Without a database there is no banner, and the page shows its own error.
  const caller = await (await requestContext()).caller().catch(() => null);
  if (!caller?.user.impersonator) return null;
  const minutesUsed = Math.floor((Date.now() - caller.session.createdAt.getTime()) / 60_000);
  return (
    <ImpersonationBanner
      name={caller.user.name}
      minutesLeft={config.impersonationMinutes - minutesUsed}
    />
  );
}

async function ErrorReports() {
  if (!env().OTEL_EXPORTER_OTLP_ENDPOINT) return null;
  const [, nonce] =
    /'nonce-(.+?)'/.exec((await headers()).get("content-security-policy") ?? "") ?? [];
  // Not async: it must be listening before the page comes to life.
  return <script src="/report-errors.js" nonce={nonce} />;
}

export default async function RootLayout({ children }: LayoutProps<"/">) {
  // Every page is rendered per request, since its scripts carry that request's nonce.
  await connection();

  return (
    <html lang={await getLocale()} style={accent}>
      <body>
        <ErrorReports />
        <NextIntlClientProvider messages={await pickMessages(["common"])}>
          <Providers>
            <DrawnFor />
            <Impersonation />
            {children}
          </Providers>
        </NextIntlClientProvider>
      </body>
    </html>
  );
}
