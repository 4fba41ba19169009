/** Makes the organization agree with one entry. It changes nothing where it does already. */
import { AppError } from "@roster/auth/errors/app-error";
import { revokeOpenInvitations } from "@roster/auth/invitations/invitation";
import { announcingChanges } from "@roster/auth/members/announce-changes";
import { changeStatus } from "@roster/auth/members/change-member";
import { afterLosingAccess, endMembership } from "@roster/auth/members/end-access";
import type { DetailedMember } from "@roster/auth/members/member";
import type { MemberStatus, Prisma, ScimState, ScimUser } from "@roster/db";
import { withSystemAccess } from "@roster/db/system";
import type { Directory } from "../connection";
import { attempt } from "./attempt";
import { bringIn } from "./bring-in";
import { linkAddress, membersOf } from "./linked-accounts";
import { syncRoles } from "./mapped-roles";
import { syncGroupsOf } from "./placements";

const isOwner = ({ role }: DetailedMember) => role === "owner";

async function claimAddress(directory: Directory, entry: ScimUser): Promise<boolean> {
  const { isClaimed, takenFrom } = await linkAddress(directory, entry);
  if (takenFrom?.isActive) await syncEntry(directory, { ...takenFrom, state: "pending" });
  return isClaimed;
}

/** Loudly, since a directory that heard "done" would take their access for ended. Returns the entry's members. */
export async function assertNoOwner(directory: Directory, entry: ScimUser) {
  await claimAddress(directory, entry);
  const members = await membersOf(directory, entry);
  const owner = members.find(isOwner);
  if (owner)
    throw new AppError("FORBIDDEN", { reason: "scimOwner", values: { name: owner.user.name } });
  return members;
}

/** Ends what would let the address in, unless another active entry has it. */
export async function withdraw(directory: Directory, { id, address: email }: ScimUser) {
  const { db } = directory;
  if (
    !email ||
    (await db.scimUser.count({ where: { address: email, isActive: true, id: { not: id } } }))
  )
    return;
  await revokeOpenInvitations(directory, { email });
  await db.joinRequest.deleteMany({ where: { email } });
}

const setStatus = (directory: Directory, member: DetailedMember, status: MemberStatus) =>
  announcingChanges(directory, { id: member.id }, () => changeStatus(directory, member, status));

async function deactivate(
  directory: Directory,
  entry: ScimUser,
  members: DetailedMember[],
): Promise<ScimState> {
  for (const member of members.filter((each) => each.status === "active" && !isOwner(each))) {
    await setStatus(directory, member, "suspended");
    await afterLosingAccess(directory, { userId: member.userId, shutOut: true });
  }
  await withdraw(directory, entry);
  return "inactive";
}

/** A directory lifts only its own suspensions. */
async function activate(directory: Directory, member: DetailedMember): Promise<ScimState> {
  if (member.status === "active" || isOwner(member)) return "member";
  const { db, organizationId } = directory;
  const where = { organizationId, userId: member.userId, isByDirectory: true };
  if (!(await withSystemAccess(db, () => db.exclusion.count({ where })))) return "shutOut";
  return attempt(directory, async () => {
    await setStatus(directory, member, "active");
    return "member";
  });
}

/** Whoever a person has suspended is theirs to reinstate, as long as the entry is active. */
async function markManaged({ db }: Directory, member: DetailedMember, state: ScimState) {
  const isManaged = !isOwner(member) && state !== "shutOut";
  if (isManaged !== member.isManaged)
    await withSystemAccess(db, () =>
      db.member.update({ where: { id: member.id }, data: { isManaged } }),
    );
}

async function settle(
  directory: Directory,
  entry: ScimUser,
  members: DetailedMember[],
  isClaimed: boolean,
): Promise<ScimState> {
  if (!entry.isActive) {
    for (const member of members) await markManaged(directory, member, "inactive");
    return deactivate(directory, entry, members);
  }
  if (members.length === 0) return isClaimed ? bringIn(directory, entry) : "duplicate";

  const states: ScimState[] = [];
  for (const member of members) {
    const state = await activate(directory, member);
    await markManaged(directory, member, state);
    states.push(state);
  }
  return states.find((state) => state !== "member") ?? "member";
}

function markInactive({ db }: Directory, entry: ScimUser) {
  const attributes = { ...(entry.attributes as Prisma.JsonObject), active: false };
  const data = { attributes, isActive: false, isLeaving: false, updatedAt: new Date() };
  return db.scimUser.update({ where: { id: entry.id }, data });
}

export async function syncEntry(directory: Directory, given: ScimUser): Promise<ScimState> {
  const { db } = directory;
  const isClaimed = await claimAddress(directory, given);
  const members = await membersOf(directory, given);
  const entry =
    given.isLeaving && !members.some(isOwner) ? await markInactive(directory, given) : given;
  const state = await settle(directory, entry, members, isClaimed);
  await db.scimUser.updateMany({ where: { id: entry.id, state: { not: state } }, data: { state } });
  // A newcomer without groups, as most are in a first sync, has nothing to gain or lose.
  if (members.length > 0 || (await db.scimGroupMember.count({ where: { entryId: entry.id } }))) {
    await syncGroupsOf(directory, entry.id);
    await syncRoles(directory, [entry.id]);
  }
  return state;
}

/** After the refusal to deactivate an owner, so that demoting them is enough. */
export async function noteLeaver(directory: Directory, id: string) {
  const data = { isLeaving: true };
  for (const entry of await directory.db.scimUser.updateManyAndReturn({ where: { id }, data }))
    await syncEntry(directory, entry);
}

/** To an entry that has waited for an address which another has now given up. */
export async function offerAddress(directory: Directory, address: string | null) {
  if (!address) return;
  const entry = await directory.db.scimUser.findFirst({ where: { address, state: "duplicate" } });
  if (entry) await syncEntry(directory, entry);
}

export async function deleteEntry(directory: Directory, entry: ScimUser) {
  for (const member of await assertNoOwner(directory, entry))
    await endMembership(directory, member, "member.remove");
  await withdraw(directory, entry);
  await directory.db.scimUser.delete({ where: { id: entry.id } });
}
