import type { Transaction } from "@roster/db";
import { createProof } from "./domain-proof";

/** Claimed and not proved, so it lets nobody in. */
export async function seed(db: Transaction, { organizationId }: { organizationId: string }) {
  await db.ssoDomain.create({
    data: { organizationId, domain: "acme.example", proof: createProof() },
  });
}
