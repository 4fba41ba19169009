import { recordAudit } from "@roster/auth/audit/record-audit";
import { tenantQuery, tenantSteps } from "@roster/auth/gate/use-case";
import { lineSchema, organizationInput } from "@roster/auth/input/fields";
import { keyset, pageInput, pageOf } from "@roster/auth/input/paging";
import { CreditKind } from "@roster/db";
import { z } from "zod";
import { settleGrants, spendCredits } from "./credits/spend";

const path = "/organizations/{organizationId}/credits";
const creditsSchema = z.int().max(1_000_000_000);
const newestFirst = keyset("id", "desc");

export const listCreditEntries = tenantQuery("billing:read")
  .route({ method: "GET", path, summary: "Read the credit ledger" })
  .input(organizationInput.extend(pageInput))
  .output(
    pageOf(
      z.object({
        id: z.string(),
        kind: z.enum(CreditKind),
        amount: z.int(),
        description: z.string(),
        createdAt: z.date(),
      }),
    ),
  )
  .handler(async ({ input, context: { tenant } }) =>
    newestFirst.page(
      input,
      await tenant.db.creditEntry.findMany(newestFirst.query(input, {})),
      (entry) => entry,
    ),
  );

export const spend = tenantSteps("credit:spend", { writes: true })
  .route({
    method: "POST",
    path: `${path}/spend`,
    summary: "Spend credits. Repeating a key spends nothing more",
  })
  .input(
    organizationInput.extend({
      amount: creditsSchema.min(1),
      key: lineSchema(200).min(1),
      description: lineSchema(200).default(""),
    }),
  )
  .output(z.object({ balance: z.int() }))
  .handler(({ input }) => spendCredits({ ...input, key: `api:${input.key}` }));

export const setAlertThresholds = tenantSteps("billing:manage", { writes: true })
  .route({
    method: "PUT",
    path: `${path}/alerts`,
    summary: "Choose the balances at which a mail is sent",
  })
  .input(organizationInput.extend({ thresholds: z.array(creditsSchema.min(0)).max(5) }))
  .output(z.object({ thresholds: z.array(z.int()) }))
  .handler(async ({ input: { organizationId, ...input }, context }) => {
    const thresholds = [...new Set(input.thresholds)].sort((a, b) => b - a);
    await settleGrants(organizationId);
    await context.transact(async (tenant) => {
      const { alertThresholds } = await tenant.db.creditAccount.findFirstOrThrow();
      await tenant.db.creditAccount.update({
        where: { organizationId },
        data: { alertThresholds: thresholds },
      });
      const target = { type: "credits", id: organizationId, name: "" };
      await recordAudit(tenant, {
        action: "billing.alerts",
        target,
        before: { thresholds: alertThresholds },
        after: { thresholds },
      });
    });
    return { thresholds };
  });
