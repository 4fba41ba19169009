import { randomBytes } from "node:crypto";
import { config } from "@roster/config";
import { isInstalled } from "@roster/config/features";
import { systemDb } from "@roster/db/system";
import { AppError } from "../errors/app-error";
import { fingerprintOf } from "../input/fingerprint";
import type { Actor } from "./caller";
import { spendRateLimit } from "./rate-limit";

/** Writing the time on every request would make each read a write. */
const LAST_USE_PRECISION_MS = 60_000;

export function createKey() {
  const key = `${config.apiKeyPrefix}${randomBytes(32).toString("base64url")}`;
  return { key, keyHash: fingerprintOf(key), start: key.slice(0, config.apiKeyPrefix.length + 6) };
}

export function presentedKey(headers: Headers) {
  const [, credential] = /^bearer +(\S+)$/i.exec(headers.get("authorization") ?? "") ?? [];
  return credential?.startsWith(config.apiKeyPrefix) ? credential : undefined;
}

export async function authenticateKey(key: string): Promise<Actor> {
  const now = new Date();
  const apiKey = await systemDb().apiKey.findUnique({ where: { keyHash: fingerprintOf(key) } });
  const hasEnded = apiKey?.revokedAt || (apiKey?.expiresAt && apiKey.expiresAt <= now);
  // Without the feature, nobody could revoke one.
  if (!apiKey || hasEnded || !isInstalled("api-keys")) {
    throw new AppError("UNAUTHORIZED", { reason: "deadKey" });
  }
  const { id, name, lastUsedAt, requestsPerMinute } = apiKey;
  await spendRateLimit("requestsPerKey", id, requestsPerMinute);
  if (now.getTime() - (lastUsedAt?.getTime() ?? 0) > LAST_USE_PRECISION_MS) {
    await systemDb().apiKey.updateMany({ where: { id }, data: { lastUsedAt: now } });
  }
  if (!apiKey.ownRowsOnly) return { id, name, email: null };
  const where = { organizationId: apiKey.organizationId, userId: apiKey.makerId ?? "" };
  const maker = await systemDb().member.findFirst({ where });
  return { id, name, email: null, standsFor: maker?.userId ?? null };
}

export async function organizationOfKey({ id }: Actor) {
  return (await systemDb().apiKey.findUniqueOrThrow({ where: { id } })).organizationId;
}
