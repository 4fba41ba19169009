import { env } from "@roster/config/env";
import type { MetadataRoute } from "next";
import { publicPages } from "@/features/public/pages";

export const dynamic = "force-dynamic";

export default function sitemap(): MetadataRoute.Sitemap {
  return [{ href: "/" }, ...publicPages()].map(({ href }) => ({ url: env().APP_URL + href }));
}
