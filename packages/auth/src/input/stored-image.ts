import { randomUUID } from "node:crypto";
import { log } from "@roster/config/log";
import { storage } from "@roster/storage/storage";
import { z } from "zod";
import { AppError } from "../errors/app-error";
import { IMAGE_TYPE, reencodeImage } from "./image";
import { readBytes, writeBytes } from "./stored-bytes";

type KeyOf = (name: string) => string;

/** Stores an upload under a new name, and takes it back if `save` refuses that name. */
export async function storeImage<Result>(
  file: Blob,
  keyOf: KeyOf,
  save: (name: string) => Promise<Result>,
) {
  const image = await reencodeImage(file);
  const name = randomUUID();
  await writeBytes(keyOf(name), image, IMAGE_TYPE);
  try {
    return await save(name);
  } catch (error) {
    // After any other error the commit may have happened, and the file must stay.
    if (error instanceof AppError)
      await storage()
        .delete(keyOf(name))
        .catch((err) => log().warn({ err }, "A refused picture stays stored"));
    throw error;
  }
}

export const imageResponseSchema = z.object({
  headers: z.object({ "cache-control": z.string() }),
  body: z.file().mime(IMAGE_TYPE),
});

/** A URL that names the current version may be kept by the browser. */
export async function serveImage(name: string | null, keyOf: KeyOf, askedVersion?: string) {
  const image = name && (await readBytes(keyOf(name)));
  if (!image) throw new AppError("NOT_FOUND");
  return {
    headers: {
      "cache-control": askedVersion === name ? "private, max-age=86400, immutable" : "no-store",
    },
    body: new File([image], "image.webp", { type: IMAGE_TYPE }),
  };
}
