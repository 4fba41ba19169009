import { env } from "@roster/config/env";
import type { MetadataRoute } from "next";

export const dynamic = "force-dynamic";

/** Private pages say `noindex` themselves, which a crawler that is kept out would never read. */
export default function robots(): MetadataRoute.Robots {
  return {
    rules: { userAgent: "*", allow: ["/", "/api/v1/openapi.json"], disallow: "/api/" },
    sitemap: `${env().APP_URL}/sitemap.xml`,
  };
}
