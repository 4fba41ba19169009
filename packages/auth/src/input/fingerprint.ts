import { createHash } from "node:crypto";

/** Recognizes an address or a token that comes back, where the text itself must not be kept. */
export const fingerprintOf = (text: string) => createHash("sha256").update(text).digest("hex");
