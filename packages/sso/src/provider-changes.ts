/** Whoever chooses the provider can sign in as anyone at the proved domains. */

import { changesBetween } from "@roster/auth/audit/changes-between";
import { allowance, spendAllowances } from "@roster/auth/gate/allowance";
import type { Tenant } from "@roster/auth/gate/tenant";
import { afterEndingSessions } from "@roster/auth/identity/sessions-ended";
import { usable } from "@roster/auth/members/standings";
import { env } from "@roster/config/env";
import { withSystemAccess } from "@roster/db/system";
import { queueMail } from "@roster/email/queue";
import { readCertificates } from "./certificates";

export async function tellOwners(
  { db, organizationId, actor }: Tenant,
  { isDeleted }: { isDeleted: boolean },
) {
  const { name, slug, members } = await db.organization.findFirstOrThrow({
    include: { members: { where: { role: "owner", ...usable }, include: { user: true } } },
  });
  for (const { user } of members) {
    // By actor, so that one owner's many changes cannot hide another's.
    const subject = `sso ${organizationId} ${actor.id} ${user.email}`;
    if (await spendAllowances(db, [allowance("accountMailPerAddress", subject)])) continue;
    await queueMail(db, {
      template: "ssoChanged",
      to: user.email,
      url: `${env().APP_URL}/org/${slug}/settings/security`,
      organizationName: name,
      actorName: actor.name,
      isDeleted,
    });
  }
}

/**
 * Takes back what the provider has vouched for, at one domain or at all. The session that makes the
 * change goes on, so that it can finish the work.
 */
export function withdrawTrust({ db, organizationId, sessionId }: Tenant, domain?: string) {
  const user = { email: domain && { endsWith: `@${domain}` } };
  const where = { id: { not: sessionId }, ssoOrganizationId: organizationId, user };
  return withSystemAccess(db, async () => {
    await db.session.deleteMany({ where: { ...where, ssoOnly: true } });
    await db.session.updateMany({ where, data: { ssoOrganizationId: null } });
    await db.ssoLink.deleteMany({ where: { organizationId, user } });
    await afterEndingSessions(db, { sso: { organizationId, domain } });
  });
}

type Settings = Record<string, string>;

const keysIn = (certificate?: string) =>
  certificate ? readCertificates(certificate).map(({ fingerprint256 }) => fingerprint256) : [];

/** A certificate says who the provider is, as an issuer does. Only a new secret is routine. */
export async function reviewTrust(
  tenant: Tenant,
  { certificate: had, ...before }: Settings,
  { certificate: has, ...after }: Settings,
) {
  const [trusted, trusting] = [keysIn(had), keysIn(has)];
  if (changesBetween(before, after) || trusted.some((key) => !trusting.includes(key)))
    return withdrawTrust(tenant);
  if (trusting.length === trusted.length) return;
  // What the old key vouched for stands, but the new one is a new way into every account.
  const { db, organizationId } = tenant;
  await withSystemAccess(db, () => db.ssoLink.deleteMany({ where: { organizationId } }));
}
