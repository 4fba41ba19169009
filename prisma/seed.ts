import { randomBytes } from "node:crypto";
import { recordAudit } from "@roster/auth/audit/record-audit";
import { emit } from "@roster/auth/events/emit";
import { invitationIn, userIn } from "@roster/auth/events/events";
import { keyOf } from "@roster/auth/groups/group";
import { auth } from "@roster/auth/identity/auth";
import { createVerifiedUser } from "@roster/auth/identity/verified-user";
import { invitationAudit } from "@roster/auth/invitations/invitation";
import { createToken } from "@roster/auth/invitations/token";
import { rememberOrganization } from "@roster/auth/me/memberships";
import { notifyOfCustomRoles } from "@roster/auth/members/assign-custom-roles";
import { joinLinkTarget } from "@roster/auth/members/open-join-links";
import { notify } from "@roster/auth/notify";
import { foundOrganization } from "@roster/auth/organizations/found-organization";
import { env } from "@roster/config/env";
import { daysAgo } from "@roster/config/time";
import type { Transaction, User } from "@roster/db";
import { systemDb } from "@roster/db/system";
import { DEMO_APPLICANT, DEMO_GROUPS, DEMO_PEOPLE, DEMO_ROLES } from "./demo-data";
import { featureSeeds } from "./generated/features";

const DAYS_BETWEEN_JOINS = 7;

const joiningDay = (index: number) =>
  daysAgo((DEMO_PEOPLE.length - index) * DAYS_BETWEEN_JOINS - 5);

async function addMember(
  db: Transaction,
  organizationId: string,
  owner: User,
  index: number,
  passwordHash: string,
) {
  const person = DEMO_PEOPLE[index] as (typeof DEMO_PEOPLE)[number];
  const user = index === 0 ? owner : await createVerifiedUser(db, { ...person, passwordHash });
  const joinedAt = joiningDay(index);
  const key = { organizationId, userId: user.id };
  await db.member.upsert({
    where: { organizationId_userId: key },
    create: {
      ...key,
      role: person.role,
      invitedById: owner.id,
      createdAt: joinedAt,
      joinedVia: "invitation",
      lastActiveAt: daysAgo(index ** 2 / 24),
    },
    update: { createdAt: joinedAt },
  });
  await rememberOrganization(db, { user }, organizationId);
  if (index > 0) {
    const accepted = invitationAudit(
      "member.invite.accept",
      { ...person, id: user.id },
      "accepted",
    );
    const scope = { db, organizationId, actor: user };
    await recordAudit(scope, accepted);
    await emit(scope, "member.added", { user: userIn(user), role: person.role, via: "invitation" });
    await notify(scope, "invitationAccepted", { to: [owner.id], path: "/members?order=newest" });
  }
  // Moved into the past, so that the overview has a history to show.
  await db.auditEvent.updateMany({
    where: { organizationId, actorId: user.id },
    data: { createdAt: joinedAt },
  });
  await db.user.update({
    where: { id: user.id },
    data: { createdAt: joinedAt, onboardedAt: joinedAt },
  });
  await db.membershipDay.create({
    data: { organizationId, day: joinedAt, activeMembers: index + 1 },
  });
}

async function addGroups(db: Transaction, organizationId: string, owner: User) {
  const scope = { db, organizationId, actor: owner };
  for (const { name, emails, role } of DEMO_GROUPS) {
    const people = await db.user.findMany({ where: { email: { in: emails } } });
    const to = people.map(({ id }) => id);
    const { id: groupId } = await db.group.create({
      data: { organizationId, name, key: keyOf(name) },
    });
    await db.groupMember.createMany({
      data: to.map((userId) => ({ organizationId, groupId, userId })),
    });
    await recordAudit(scope, {
      action: "group.create",
      target: { type: "group", id: groupId, name },
      after: { name },
    });
    if (!role) continue;
    const { id: customRoleId } = await db.customRole.create({ data: { organizationId, ...role } });
    await db.groupRole.create({ data: { organizationId, groupId, customRoleId } });
    await notifyOfCustomRoles(scope, to);
  }
}

/** Marked as sent and never queued: the demo must not mail anyone. */
async function addInvitation(db: Transaction, organizationId: string, owner: User, email: string) {
  const { tokenHash } = createToken();
  const invitation = await db.invitation.create({
    data: {
      organizationId,
      email,
      tokenHash,
      role: "member",
      delivery: "sent",
      inviterId: owner.id,
      expiresAt: daysAgo(-7),
    },
  });
  const scope = { db, organizationId, actor: owner };
  await recordAudit(scope, invitationAudit("member.invite", invitation, "pending"));
  await emit(scope, "invitation.created", { invitation: invitationIn(invitation) });
}

/** The link's token is thrown away, and nobody is mailed about the request. */
async function addOtherWaysIn(db: Transaction, organizationId: string, owner: User) {
  const terms = { role: "member", maxUses: 25, expiresAt: daysAgo(-7) };
  const { tokenHash } = createToken();
  const link = await db.joinLink.create({
    data: { ...terms, organizationId, tokenHash, makerId: owner.id },
  });
  await recordAudit(
    { db, organizationId, actor: owner },
    { action: "joinLink.create", target: joinLinkTarget(link), after: terms },
  );
  if (await db.user.count({ where: { email: DEMO_APPLICANT.email } })) return;
  const { id: userId } = await createVerifiedUser(db, DEMO_APPLICANT);
  // In the `single` mode they have asked already.
  const data = { organizationId, userId, ...DEMO_APPLICANT };
  await db.joinRequest.createMany({ data, skipDuplicates: true });
}

async function createDemo(db: Transaction, passwordHash: string) {
  const founder = DEMO_PEOPLE[0] as (typeof DEMO_PEOPLE)[number];
  const owner = await createVerifiedUser(db, { ...founder, passwordHash });
  const { id } = await foundOrganization(db, owner, { name: "Acme" });
  for (const index of DEMO_PEOPLE.keys()) await addMember(db, id, owner, index, passwordHash);
  await db.organization.update({ where: { id }, data: { createdAt: joiningDay(0) } });
  await addGroups(db, id, owner);
  await db.customRole.createMany({
    data: DEMO_ROLES.map((role) => ({ organizationId: id, ...role })),
  });
  await addOtherWaysIn(db, id, owner);
  for (const seed of featureSeeds) await seed(db, { organizationId: id, ownerId: owner.id });
  for (const email of ["mika@example.com", "noor@example.com"])
    await addInvitation(db, id, owner, email);
  const data = [{ email: "ines@example.com" }, { email: "tomas@example.com" }];
  if (env().SIGN_UP !== "open") await db.waitlistEntry.createMany({ data, skipDuplicates: true });
}

// Random, because a demo that is seeded into a public database must not open it to everyone.
const password = `demo-${randomBytes(6).toString("hex")}`;
const passwordHash = await (await auth().$context).password.hash(password);
const isDemoUser = { email: { in: DEMO_PEOPLE.map(({ email }) => email) } };

await systemDb().$transaction(async (db) => {
  if ((await db.user.count({ where: isDemoUser })) === 0) return createDemo(db, passwordHash);
  process.stderr.write("• Demo addresses are in use already, so only their password is renewed\n");
  await db.account.updateMany({
    where: { user: isDemoUser, providerId: "credential" },
    data: { password: passwordHash },
  });
});

const signIns = DEMO_PEOPLE.slice(0, 3).map(
  ({ email, role }) => `  ${role.padEnd(8)}${email.padEnd(18)}${password}`,
);
// No demo account is a platform admin, for the reason that the password is random.
const hint = "For the console: npm run admin:grant -- <address>";
process.stdout.write(`\nSign in as:\n${signIns.join("\n")}\n\n${hint}\n\n`);
