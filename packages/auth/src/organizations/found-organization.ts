import { lockKey, type Transaction } from "@roster/db";
import { emit } from "../events/emit";
import { organizationIn } from "../events/events";
import type { Person } from "../gate/context";
import { fingerprintOf } from "../input/fingerprint";
import { admitMember } from "../members/add-member";
import { organizationTarget } from "./organization";
import { slugFrom, withRandomSuffix } from "./slug";

interface Founding {
  name: string;
  /** Used as it is: the database refuses one that is taken. */
  slug?: string;
  slugHint?: string;
  isPersonal?: boolean;
  /** The founder's. */
  role?: string;
}

async function freeSlug(db: Transaction, hint: string) {
  const wish = slugFrom(hint);
  // Two organizations of the same name may be founded at once, and both should succeed.
  await lockKey(db, `slug:${wish}`);
  let slug = wish;
  while (await db.organizationSlug.findUnique({ where: { slug } })) slug = withRandomSuffix(wish);
  return slug;
}

export async function foundOrganization(db: Transaction, founder: Person, founding: Founding) {
  const { name, isPersonal, role = "owner" } = founding;
  const slug = founding.slug ?? (await freeSlug(db, founding.slugHint ?? name));
  const organization = await db.organization.create({
    data: {
      name,
      slug,
      isPersonal,
      creatorId: founder.id,
      creatorFingerprint: fingerprintOf(founder.email),
    },
  });
  if (role !== "owner")
    await db.$executeRaw`SELECT set_config('app.founded_without_owner', ${organization.id}, true)`;
  const scope = { db, organizationId: organization.id, actor: founder };
  await admitMember(scope, founder, {
    member: { role },
    via: "founding",
    announce: () =>
      emit(scope, "organization.created", { organization: organizationIn(organization) }),
    decidedAt: "now",
    hasSeat: true,
    audit: {
      action: "organization.create",
      target: organizationTarget(organization),
      after: { name, slug },
    },
  });
  return organization;
}
