import { type AuditScope, recordAudit } from "@roster/auth/audit/record-audit";
import { AppError } from "@roster/auth/errors/app-error";
import { assertOffered } from "@roster/auth/gate/tenancy";
import { futureTimeSchema, idSchema } from "@roster/auth/input/fields";
import { organizationTarget } from "@roster/auth/organizations/organization";
import { config } from "@roster/config";
import { PAID_PLANS } from "@roster/config/plans";
import { lockOrganization, type Organization } from "@roster/db";
import { systemDb } from "@roster/db/system";
import { platformMutation } from "@roster/platform/gate";
import { reasonSchema, recordPlatformEvent } from "@roster/platform/record-event";
import { underLock } from "@roster/platform/under-lock";
import { z } from "zod";
import { grantMonthlyCredits } from "../credits/ledger";
import { sendNotice } from "../mirror/notices";
import { setPlan } from "../mirror/set-plan";
import { givesAccess, isRunning } from "../status";

const statusAtStripe = async ({ db, organizationId }: AuditScope) =>
  (await db.billingAccount.findUnique({ where: { organizationId } }))?.status;

export const giveComplimentaryPlan = platformMutation
  .input(
    z.object({
      id: idSchema,
      plan: z.enum(PAID_PLANS),
      endsAt: futureTimeSchema.optional(),
      reason: reasonSchema,
    }),
  )
  .handler(({ input: { id: organizationId, plan, endsAt = null, reason }, context: { user } }) =>
    underLock(user, organizationId, async (scope, organization) => {
      assertOffered("billing:manage");
      // They would go on being charged for what they were told is free.
      if (isRunning(await statusAtStripe(scope)))
        throw new AppError("BAD_REQUEST", { reason: "stillSubscribed" });
      const { db } = scope;
      await db.complimentaryPlan.upsert({
        where: { organizationId },
        create: { organizationId, plan, endsAt },
        update: { plan, endsAt },
      });
      await setPlan(db, organization, plan);
      await grantMonthlyCredits(db, organizationId);
      await recordAudit(scope, {
        action: "billing.complimentary.start",
        target: organizationTarget(organization),
        before: { plan: organization.plan },
        after: { plan, endsAt },
      });
      const until = endsAt ? ` (→ ${new Date(endsAt).toISOString().slice(0, 10)})` : "";
      const detail = config.plans[plan].name + until;
      await recordPlatformEvent(db, user, {
        action: "givePlan",
        target: organization,
        detail,
        reason,
      });
    }),
  );

/** Returns whether there was one to end. */
async function end(scope: AuditScope, organization: Organization, endsAt?: { lte: Date }) {
  const { db, organizationId } = scope;
  const { count } = await db.complimentaryPlan.deleteMany({ where: { organizationId, endsAt } });
  if (count === 0) return false;
  const isSubscribed = givesAccess(await statusAtStripe(scope));
  const plan = isSubscribed ? organization.plan : "free";
  await setPlan(db, organization, plan);
  await recordAudit(scope, {
    action: "billing.complimentary.end",
    target: organizationTarget(organization),
    before: { plan: organization.plan },
    after: { plan },
  });
  if (!isSubscribed && !organization.deletedAt) await sendNotice(db, organizationId, "planEnded");
  return true;
}

export const endComplimentaryPlan = platformMutation
  .input(z.object({ id: idSchema, reason: reasonSchema }))
  .handler(({ input: { id, reason }, context: { user } }) =>
    underLock(user, id, async (scope, target) => {
      assertOffered("billing:manage");
      if (await end(scope, target))
        await recordPlatformEvent(scope.db, user, { action: "endPlan", target, reason });
    }),
  );

export async function endExpiredPlans() {
  const endsAt = { lte: new Date() };
  for (const { organizationId } of await systemDb().complimentaryPlan.findMany({
    where: { endsAt },
  })) {
    await systemDb().$transaction(async (db) => {
      await lockOrganization(db, organizationId);
      const organization = await db.organization.findUnique({ where: { id: organizationId } });
      if (organization) await end({ db, organizationId, actor: null }, organization, endsAt);
    });
  }
}
