/** A domain is proved by a TXT record. */
import { randomBytes } from "node:crypto";
import { Resolver } from "node:dns/promises";
import { AppError } from "@roster/auth/errors/app-error";
import { env } from "@roster/config/env";
import type { SsoDomain } from "@roster/db";

export const createProof = () => randomBytes(20).toString("hex");

export const recordOf = ({ domain, proof }: SsoDomain) => ({
  name: `_sso-verification.${domain}`,
  value: proof,
});

export async function isPublished({ name, value }: ReturnType<typeof recordOf>) {
  const resolver = new Resolver({ timeout: 3000, tries: 2 });
  if (env().DNS_SERVERS.length > 0) resolver.setServers(env().DNS_SERVERS);
  const records = await resolver.resolveTxt(name).catch(() => []);
  return records.some((parts) => parts.join("").trim() === value);
}

/** A domain may have changed hands since it was proved. */
export async function assertStillProved(claims: SsoDomain[]) {
  const records = claims.map(recordOf);
  const published = await Promise.all(records.map(isPublished));
  const gone = records.find((_, index) => !published[index]);
  if (gone) throw new AppError("BAD_REQUEST", { reason: "proofGone", values: gone });
}
