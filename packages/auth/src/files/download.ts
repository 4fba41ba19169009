import type { StoredFile } from "@roster/db";
import { AppError } from "../errors/app-error";
import { downloadRoute, downloadSchema } from "../export/download";
import { readBytes } from "../input/stored-bytes";
import { keyOf } from "./stored-file";

/** Whatever the uploader called it, so that no browser runs it as a page or a script of ours. */
const MEDIA_TYPE = "application/octet-stream";

export const fileRoute = downloadRoute(MEDIA_TYPE);
export const fileResponseSchema = downloadSchema;

/** As RFC 6266 has it: plain letters for old programs, and the whole name for the others. */
function asAttachment(name: string) {
  const encoded = encodeURIComponent(name).replace(
    /['()*]/g,
    (mark) => `%${mark.charCodeAt(0).toString(16)}`,
  );
  return `attachment; filename="${name.replace(/[^\w .()-]/g, "_")}"; filename*=UTF-8''${encoded}`;
}

/** The answer of a download. Read `file` as the tenant, whose policies decide who may have it. */
export async function serveFile(file: StoredFile | null) {
  const bytes = file && (await readBytes(keyOf(file)));
  if (!file || !bytes) throw new AppError("NOT_FOUND");
  return {
    headers: { "content-type": MEDIA_TYPE, "content-disposition": asAttachment(file.name) },
    body: new Blob([bytes]).stream(),
  };
}
