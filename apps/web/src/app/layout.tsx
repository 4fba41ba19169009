import "./globals.css";
import { config } from "@roster/config";
import type { Metadata } from "next";
import { connection } from "next/server";
import { NextIntlClientProvider } from "next-intl";
import { getLocale, getMessages } from "next-intl/server";
import type { CSSProperties } from "react";
import { Providers } from "@/components/providers";

export const metadata: Metadata = {
  title: { default: config.name, template: `%s · ${config.name}` },
};

const accent = {
  "--accent-light": config.accent.light,
  "--accent-dark": config.accent.dark,
} as CSSProperties;

export default async function RootLayout({ children }: LayoutProps<"/">) {
  // Every page is rendered per request, since its scripts carry that request's nonce.
  await connection();
  const {
    mail: _mail,
    errors: _errors,
    landing: _landing,
    ...browserMessages
  } = await getMessages();
  return (
    <html lang={await getLocale()} style={accent}>
      <body>
        <NextIntlClientProvider messages={browserMessages}>
          <Providers>{children}</Providers>
        </NextIntlClientProvider>
      </body>
    </html>
  );
}
