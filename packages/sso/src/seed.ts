import { randomBytes } from "node:crypto";
import type { Transaction } from "@roster/db";

/** Claimed and not proved, so it lets nobody in. */
export async function seed(db: Transaction, { organizationId }: { organizationId: string }) {
  const proof = randomBytes(20).toString("hex");
  await db.ssoDomain.create({ data: { organizationId, domain: "acme.example", proof } });
}
