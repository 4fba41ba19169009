import { config } from "@roster/config";
import { LOGO_PATH } from "@/components/logo-path";

export const contentType = "image/svg+xml";

export default function icon() {
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 24 24">
    <rect width="24" height="24" rx="6" fill="${config.accent.light}"/>
    <path d="${LOGO_PATH}" stroke="#fff" stroke-width="2" stroke-linecap="round"/>
  </svg>`;
  return new Response(svg, { headers: { "content-type": contentType } });
}
