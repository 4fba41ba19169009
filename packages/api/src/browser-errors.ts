/** Takes what public/report-errors.js sends. Anyone can post here, so nothing is logged as it came. */
import { assertOwnOrigin } from "@roster/auth/gate/identify";
import { spendRateLimit } from "@roster/auth/gate/rate-limit";
import { clientAddress } from "@roster/auth/identity/client-address";
import { log } from "@roster/config/log";
import { telemetry } from "@roster/config/telemetry";
import { z } from "zod";
import { endpoint } from "./http/endpoint";

const TYPES = ["Type", "Range", "Reference", "Syntax", "URI", "ChunkLoad", "Abort", "Security"];
const FRAME = /^(\/_next\/static\/[\w./~-]{1,120}\.js)(?:\?[^:]*)?(:\d{1,7}:\d{1,7})$/;

const reportSchema = z.object({
  type: z.enum(TYPES.map((type) => `${type}Error`)).catch("Error"),
  react: z.int().min(1).max(9999).optional(),
  frames: z.array(z.string()).max(20),
  page: z.string().max(2000),
});

/** Keeps the words at the places where the app's own routes have fixed ones. */
function patternOf(path: string) {
  const parts = path.split("/").slice(1, 6);
  const fixed = parts[0] === "org" ? [0, 2, 3] : /^\/(account|admin)\//.test(path) ? [0, 1] : [0];
  const isKept = (part: string, index: number) =>
    fixed.includes(index) && /^[a-z-]{0,24}$/.test(part);
  return `/${parts.map((part, index) => (isKept(part, index) ? part : "*")).join("/")}`;
}

export const handleBrowserError = endpoint(async (request) => {
  if (!telemetry()) return undefined;
  assertOwnOrigin(request.headers);
  await spendRateLimit("errorReportsPerClient", clientAddress(request.headers));
  const { type, react, frames, page } = reportSchema.parse(await request.json().catch(() => null));
  const places = frames.flatMap((frame) => FRAME.exec(frame)?.slice(1).join("") ?? []);
  log().error(
    { type, react, page: patternOf(page), frames: [...new Set(places)] },
    "A browser failed",
  );
  telemetry()?.count("browser.errors", { type });
  return new Response(null, { status: 204 });
});
