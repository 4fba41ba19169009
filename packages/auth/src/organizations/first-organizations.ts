import { config } from "@roster/config";
import { env } from "@roster/config/env";
import { currentRequest } from "@roster/config/request-scope";
import type { Transaction } from "@roster/db";
import { matchLocale, translator } from "@roster/messages";
import type { Person } from "../gate/context";
import { rememberOrganization } from "../gate/memberships";
import { foundOrganization } from "./found-organization";
import { joinInstallation } from "./join-installation";

/** A configuration may leave out the second parameter. */
type Naming = Record<"name" | "slug", (user: Person, usual: string) => string>;

async function foundPersonal(db: Transaction, user: Person) {
  const naming: Naming = config.personalOrganization;
  const t = translator(matchLocale(currentRequest()?.language));
  const usual = t("organizations.personalName", { name: user.name });
  const { id } = await foundOrganization(db, user, {
    name: [...naming.name(user, usual)].slice(0, config.limits.nameLength).join(""),
    slugHint: naming.slug(user, usual),
    isPersonal: true,
  });
  // An account that a directory made starts in that organization.
  const where = { id: user.id, lastActiveOrganizationId: null };
  await db.user.updateMany({ where, data: { lastActiveOrganizationId: id } });
}

async function foundNamedTeam(db: Transaction, user: Person) {
  const where = { id: user.id };
  const { signUpTeam: name } = await db.user.findUniqueOrThrow({ where });
  if (!name) return;
  await db.user.update({ where, data: { signUpTeam: null } });
  const { id } = await foundOrganization(db, user, { name, role: config.creatorRole });
  await rememberOrganization(db, { user }, id);
}

/** What a new user starts with: their personal organization, and the team that they named. */
export async function foundFirstOrganizations(db: Transaction, user: Person) {
  const mode = env().TENANCY_MODE;
  if (mode === "single") return joinInstallation(db, user);
  if (mode === "personal" || config.personalOrganization.enabled) await foundPersonal(db, user);
  if (mode === "teams") await foundNamedTeam(db, user);
}
