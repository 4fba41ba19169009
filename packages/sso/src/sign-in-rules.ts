import { changesBetween } from "@roster/auth/audit/changes-between";
import { AppError } from "@roster/auth/errors/app-error";
import type { Tenant } from "@roster/auth/gate/tenant";
import { tenantMutation } from "@roster/auth/gate/use-case";
import { organizationInput } from "@roster/auth/input/fields";
import { recordUpdate } from "@roster/auth/organizations/record-update";
import { z } from "zod";

const rulesSchema = z.object({ requiresTwoFactor: z.boolean(), requiresSso: z.boolean() });

export const setSignInRules = tenantMutation("sso:manage")
  .route({
    method: "PATCH",
    path: "/organizations/{organizationId}/sign-in-rules",
    summary: "Require two-factor or single sign-on",
  })
  .input(organizationInput.extend(rulesSchema.partial().shape).strict())
  .output(rulesSchema)
  .handler(async ({ input: { organizationId: id, ...wanted }, context: { tenant } }) => {
    const { db } = tenant;
    const changes = changesBetween(tenant, wanted);
    if (!changes) return tenant;

    if (
      changes.after.requiresTwoFactor &&
      !(await db.user.count({ where: { id: tenant.actor.id, twoFactorEnabled: true } }))
    ) {
      throw new AppError("BAD_REQUEST", { reason: "ownTwoFactorFirst" });
    }
    if (changes.after.requiresSso) {
      const isReady =
        (await db.ssoConnection.count({ where: { testedAt: { not: null } } })) &&
        (await db.ssoDomain.count({ where: { verifiedAt: { not: null } } }));
      if (!isReady) throw new AppError("BAD_REQUEST", { reason: "testSsoFirst" });
    }
    const organization = await db.organization.update({ where: { id }, data: changes.after });
    await recordUpdate(tenant, organization, changes);
    return organization;
  });

/** Members would be shut out if what they must use were taken away. */
export function assertNotRequired({ requiresSso }: Tenant) {
  if (requiresSso) throw new AppError("BAD_REQUEST", { reason: "ssoStillRequired" });
}
