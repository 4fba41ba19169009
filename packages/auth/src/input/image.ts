import { config } from "@roster/config";
import sharp from "sharp";
import { AppError, tooLarge } from "../errors/app-error";

export const IMAGE_TYPE = "image/webp";

const SIDE_PIXELS = 256;
const MOST_MEGAPIXELS = 40;
/** PNG, JPEG, GIF and WebP, by their first bytes. SVG is left out: it is a program. */
const SIGNATURES = /^(89504e47|ffd8ff|47494638|52494646.{8}57454250)/;

/** Draws an upload afresh as a small square, which drops its metadata and anything hidden in it. */
export async function reencodeImage(file: Blob) {
  if (file.size > config.limits.imageBytes) throw tooLarge(config.limits.imageBytes, "file");
  const bytes = Buffer.from(await file.arrayBuffer());
  if (!SIGNATURES.test(bytes.subarray(0, 12).toString("hex"))) {
    throw new AppError("BAD_REQUEST", { reason: "notAnImage", field: "file" });
  }
  try {
    const image = await sharp(bytes, {
      limitInputPixels: MOST_MEGAPIXELS * 1e6,
      autoOrient: true,
      failOn: "error",
    })
      .resize(SIDE_PIXELS, SIDE_PIXELS, { fit: "contain", background: "#0000" })
      .webp({ quality: 90 })
      .toBuffer();
    return new Uint8Array(image);
  } catch (cause) {
    const values = { megapixels: MOST_MEGAPIXELS };
    throw new AppError("BAD_REQUEST", { reason: "unreadableImage", values, field: "file", cause });
  }
}
