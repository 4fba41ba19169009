import { config } from "@roster/config";
import { ImageResponse } from "next/og";
import { LOGO_PATH } from "@/components/logo-path";
import { landing } from "@/features/public/landing";
import { SOCIAL_CARD } from "@/features/public/metadata";

export const dynamic = "force-static";

/** For a letter that its own font lacks, the library would fetch a font from Google. */
const ifDrawable = (text: string) => (/^[ -~À-ÿ–—‘’“”]*$/.test(text) ? text : "");

export function GET() {
  return new ImageResponse(
    <div
      style={{
        ...SOCIAL_CARD,
        display: "flex",
        flexDirection: "column",
        justifyContent: "space-between",
        padding: 80,
        color: "#ececf0",
        backgroundImage: `linear-gradient(135deg, #0b0b0d 45%, ${config.accent.light})`,
      }}
    >
      <div style={{ display: "flex", alignItems: "center", gap: 20, fontSize: 48 }}>
        <svg viewBox="0 0 24 24" width="72" height="72" aria-hidden="true">
          <rect width="24" height="24" rx="6" fill={config.accent.light} />
          <path d={LOGO_PATH} stroke="#fff" strokeWidth="2" strokeLinecap="round" />
        </svg>
        {ifDrawable(config.name)}
      </div>
      <div style={{ maxWidth: 900, fontSize: 92, lineHeight: 1.05, letterSpacing: -3 }}>
        {ifDrawable(landing.headline.en)}
      </div>
    </div>,
    SOCIAL_CARD,
  );
}
