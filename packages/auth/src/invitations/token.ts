import { randomBytes, timingSafeEqual } from "node:crypto";
import { fingerprintOf } from "../input/fingerprint";

const ID = /^[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}$/;
const TOKEN = /^[\w-]{43}$/;

/** What a token is looked up by. Undefined for one that is malformed. */
export const hashOf = (token: string) => (TOKEN.test(token) ? fingerprintOf(token) : undefined);

export function createToken() {
  const token = randomBytes(32).toString("base64url");
  return { token, tokenHash: fingerprintOf(token) };
}

/** Checked before any query. */
export function isWellFormed({ id, token }: { id: string; token?: string }) {
  return ID.test(id) && (token === undefined || TOKEN.test(token));
}

export function matchesHash(token: string, tokenHash: string) {
  const stored = Buffer.from(tokenHash, "hex");
  const given = Buffer.from(fingerprintOf(token), "hex");
  return stored.length === given.length && timingSafeEqual(stored, given);
}
