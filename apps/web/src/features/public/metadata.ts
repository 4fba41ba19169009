import "server-only";
import { config } from "@roster/config";
import { env } from "@roster/config/env";
import type { Metadata } from "next";
import { getLocale } from "next-intl/server";
import { titled } from "@/lib/server/title";
import { landing, textIn } from "./landing";
import { publicPages } from "./pages";

export const SOCIAL_CARD = { width: 1200, height: 630 };

/** `generateMetadata` for a page that search engines may index. The root layout forbids all others. */
export function publicPage(path: string, titleKey?: Parameters<typeof titled>[0]) {
  return async (): Promise<Metadata> => {
    if (path !== "/" && !publicPages().some(({ href }) => href === path)) return {};
    const text = textIn(await getLocale());
    const [url, description] = [env().APP_URL + path, text(landing.lead)];
    const title = titleKey ? (await titled(titleKey)()).title : text(landing.headline);
    const image = { url: `${env().APP_URL}/social-card.png`, alt: config.name, ...SOCIAL_CARD };
    return {
      title: titleKey ? title : { absolute: `${config.name} · ${title}` },
      description,
      robots: { index: true, follow: true },
      alternates: { canonical: url },
      openGraph: { type: "website", siteName: config.name, url, title, description, images: image },
      twitter: { card: "summary_large_image" },
    };
  };
}
