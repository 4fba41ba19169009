import { AppError } from "@roster/auth/errors/app-error";
import { assertActive } from "@roster/auth/gate/tenant";
import { discardUnverifiedUser } from "@roster/auth/identity/unverified-user";
import { createVerifiedUser } from "@roster/auth/identity/verified-user";
import { stillOpen } from "@roster/auth/invitations/invitation";
import { admitInvitee } from "@roster/auth/invitations/invitee/admit-invitee";
import { requireReceived } from "@roster/auth/invitations/invitee/received-invitation";
import { rememberOrganization } from "@roster/auth/me/memberships";
import { addMember } from "@roster/auth/members/add-member";
import { config } from "@roster/config";
import { lockKey, lockOrganization, type Transaction, type User } from "@roster/db";
import { systemDb } from "@roster/db/system";

const shutOut = () => new AppError("FORBIDDEN", { reason: "ssoShutOut" });

/** The audit log remembers by address too, so deleting the account does not wipe the slate. */
async function wasShutOut(db: Transaction, organizationId: string, { id, email }: User) {
  const isThem = { OR: [{ targetId: id }, { before: { path: ["email"], equals: email } }] };
  const wasAgainstTheirWill = {
    OR: [
      { action: "member.remove" },
      { action: "member.leave", before: { path: ["status"], equals: "suspended" } },
    ],
  };
  return (
    (await db.auditEvent.count({ where: { organizationId, AND: [isThem, wasAgainstTheirWill] } })) >
    0
  );
}

async function join(db: Transaction, organizationId: string, user: User) {
  const invited = await db.invitation.findFirst({
    where: { organizationId, email: user.email, ...stillOpen() },
  });
  if (invited)
    return void (await admitInvitee(db, await requireReceived(db, { id: invited.id }), user));
  if (await wasShutOut(db, organizationId, user)) throw shutOut();
  assertActive({
    organizationStatus: (await db.organization.findUniqueOrThrow({ where: { id: organizationId } }))
      .status,
  });
  await addMember({ db, organizationId, actor: user }, user, config.defaultRole, "member.sso.join");
}

/** Finds or makes the account and its membership. A refusal leaves neither behind. */
export function admit(organizationId: string, { email, name }: { email: string; name: string }) {
  return systemDb().$transaction(async (db) => {
    await lockOrganization(db, organizationId);
    await lockKey(db, `user:${email}`);
    await discardUnverifiedUser(db, email);
    const user =
      (await db.user.findUnique({ where: { email } })) ??
      (await createVerifiedUser(db, { name, email }));
    const member = await db.member.findUnique({
      where: { organizationId_userId: { organizationId, userId: user.id } },
    });
    if (user.banned || member?.status === "suspended") throw shutOut();
    if (!member) await join(db, organizationId, user);
    await rememberOrganization(db, { user }, organizationId);
    return user;
  });
}
