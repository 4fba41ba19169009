import { config } from "@roster/config";
import { env } from "@roster/config/env";
import { knownPlan } from "@roster/config/plans";
import { together } from "@roster/db";
import { AppError } from "../errors/app-error";
import type { OrganizationScope } from "../gate/scope";
import { hasPlans } from "../gate/tenancy";
import { stillOpen } from "./open-invitations";

function seatLimit(plan: string) {
  return hasPlans() ? config.plans[knownPlan(plan)].seats : (env().DEFAULT_SEAT_LIMIT ?? null);
}

/** A seat is held by an active member or by an invitation that can still be accepted. */
export async function countSeats({ db, organizationId }: OrganizationScope) {
  const [organization, pendingInvitations] = await together(
    () => db.organization.findUniqueOrThrow({ where: { id: organizationId } }),
    () => db.invitation.count({ where: { organizationId, ...stillOpen() } }),
  );
  return {
    activeMembers: organization.activeMemberCount,
    suspendedMembers: organization.suspendedMemberCount,
    pendingInvitations,
    used: organization.activeMemberCount + pendingInvitations,
    limit: seatLimit(organization.plan),
  };
}

/** Only exact under the organization's lock. */
export async function freeSeats(scope: OrganizationScope) {
  const { plan } = await scope.db.organization.findUniqueOrThrow({
    where: { id: scope.organizationId },
    select: { plan: true },
  });
  const limit = seatLimit(plan);
  return {
    count: limit === null ? Number.POSITIVE_INFINITY : limit - (await countSeats(scope)).used,
    refusal: new AppError("SEAT_LIMIT_REACHED", {
      reason: hasPlans() ? "upgradeForSeats" : undefined,
      values: { limit: limit ?? 0 },
    }),
  };
}
