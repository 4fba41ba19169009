/** Proof of work, by ALTCHA: each request costs its sender a moment of computing, and us next to none. */
import { createHmac, randomInt } from "node:crypto";
import { config } from "@roster/config";
import { env, requireEnv } from "@roster/config/env";
import { systemDb } from "@roster/db/system";
import type { Challenge, Solution } from "altcha-lib/types";
import { z } from "zod";
import { AppError } from "../errors/app-error";
import { spendRateLimit } from "../gate/rate-limit";
import { emailSchema } from "../input/fields";
import { clientAddress } from "./client-address";

const VALID_MS = 10 * 60_000;
const ITERATIONS = 5000;

/** What every form for signed-out visitors that sends mail, or asks for an account, starts from. */
export const mailFormInput = z.object({
  email: emailSchema,
  botCheck: z.string().max(4000).optional(),
});

const secretFor = (purpose: string) =>
  createHmac("sha256", requireEnv("AUTH_SECRET")).update(`bot check ${purpose}`).digest("hex");

async function altcha() {
  const [library, { deriveKey }] = await Promise.all([
    import("altcha-lib"),
    import("altcha-lib/algorithms/pbkdf2"),
  ]);
  const shared = {
    deriveKey,
    hmacSignatureSecret: secretFor("challenge"),
    hmacKeySignatureSecret: secretFor("key"),
  };
  return { ...library, shared };
}

export async function createBotChallenge(headers: Headers) {
  await spendRateLimit("identityPerClient", clientAddress(headers));
  const { createChallenge, shared } = await altcha();
  return createChallenge({
    ...shared,
    algorithm: "PBKDF2/SHA-256",
    cost: ITERATIONS,
    counter: randomInt(config.botCheckTries),
    expiresAt: new Date(Date.now() + VALID_MS),
  });
}

/** The challenge's nonce, if this is a solution to one of ours. */
async function solvedNonce(answer: unknown) {
  const { verifySolution, shared } = await altcha();
  try {
    const { challenge, solution }: { challenge: Challenge; solution: Solution } = JSON.parse(
      atob(String(answer)),
    );
    const { verified } = await verifySolution({ ...shared, challenge, solution });
    return verified ? challenge.parameters.nonce : undefined;
  } catch {
    return undefined;
  }
}

/** A solution counts once. Call it before a rate limit: pages ask without one first. */
export async function assertPassesBotCheck(answer: unknown) {
  if (!env().BOT_CHECK) return;
  const nonce = await solvedNonce(answer);
  const id = `bot-check:${nonce}`;
  const data = { id, identifier: id, value: "", expiresAt: new Date(Date.now() + VALID_MS) };
  if (!nonce || !(await systemDb().verification.createMany({ data, skipDuplicates: true })).count)
    throw new AppError("FORBIDDEN", { reason: "botCheck" });
}
