import { config } from "@roster/config";
import { lockKey, type Transaction } from "@roster/db";
import { recordAudit } from "../audit/record-audit";
import type { Person } from "../gate/context";
import { stillOpen } from "../members/open-invitations";
import { foundOrganization } from "./found-organization";

/** In the `single` mode the first user founds the one organization. Later ones ask, unless invited. */
export async function joinInstallation(db: Transaction, user: Person) {
  const find = () =>
    db.organization.findFirst({
      where: { deletedAt: null },
      orderBy: [{ isPersonal: "asc" }, { createdAt: "asc" }],
    });
  let organization = await find();
  if (!organization) {
    await lockKey(db, "installation");
    organization = await find();
  }
  if (!organization) return void (await foundOrganization(db, user, { name: config.name }));

  const { id: userId, name, email } = user;
  const organizationId = organization.id;
  if (await db.invitation.findFirst({ where: { organizationId, email, ...stillOpen() } })) return;
  await db.joinRequest.create({ data: { organizationId, userId, name, email } });
  await recordAudit(
    { db, organizationId, actor: user },
    { action: "member.request", target: { type: "member", id: userId, name }, after: { email } },
  );
}
