import { createCipheriv, createDecipheriv, hkdfSync, randomBytes } from "node:crypto";
import { requireEnv } from "@roster/config/env";
import { lazy } from "@roster/config/lazy";

const CIPHER = "aes-256-gcm";
const VERSION = "v1";

const key = lazy(() =>
  Buffer.from(hkdfSync("sha256", requireEnv("AUTH_SECRET"), "", "sealed at rest", 32)),
);

/** Encrypts text that the database must hold but a copy of the database must not reveal. */
export function seal(text: string) {
  const nonce = randomBytes(12);
  const cipher = createCipheriv(CIPHER, key(), nonce);
  const encrypted = Buffer.concat([cipher.update(text, "utf8"), cipher.final()]);
  const parts = [nonce, cipher.getAuthTag(), encrypted].map((part) => part.toString("base64url"));
  return [VERSION, ...parts].join(".");
}

export function unseal(sealed: string) {
  const [version, ...parts] = sealed.split(".");
  const [nonce, tag, encrypted] = parts.map((part) => Buffer.from(part, "base64url"));
  if (version !== VERSION || !nonce || !tag || !encrypted) throw new Error("Not a sealed value");
  try {
    const decipher = createDecipheriv(CIPHER, key(), nonce, { authTagLength: 16 }).setAuthTag(tag);
    return Buffer.concat([decipher.update(encrypted), decipher.final()]).toString("utf8");
  } catch (cause) {
    throw new Error("Cannot decrypt a stored secret. Has AUTH_SECRET changed?", { cause });
  }
}
