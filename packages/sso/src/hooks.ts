import { sponsorPoint } from "@roster/auth/identity/sign-up-rule";
import { provedDomainsPoint } from "@roster/auth/members/directory";
import { openDomainOf } from "./open-domain";

export const provedDomains = provedDomainsPoint.add(async ({ db, organizationId }) => {
  const proved = await db.ssoDomain.findMany({
    where: { organizationId, verifiedAt: { not: null } },
  });
  return proved.map(({ domain }) => domain);
});

export const atOpenDomain = sponsorPoint.add(
  async (db, applicant) => (await db.ssoDomain.count({ where: openDomainOf(applicant) })) > 0,
);
