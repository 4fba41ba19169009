/** Which members an entry stands for. */
import { type DetailedMember, withDetails } from "@roster/auth/members/member";
import type { ScimUser } from "@roster/db";
import { withSystemAccess } from "@roster/db/system";
import type { Directory } from "../connection";
import { takeBackPlacements } from "./placements";

interface Claim {
  /** False if another entry keeps the member. */
  isClaimed: boolean;
  /** The entry that had them until now. */
  takenFrom?: ScimUser;
}

/** Links the member at the entry's address to it. */
export async function linkAddress(
  { db, organizationId }: Directory,
  { id: entryId, address, isActive }: ScimUser,
): Promise<Claim> {
  if (!address) return { isClaimed: true };
  // From the account, since the planner may take an organization that has just grown for empty.
  const select = { userId: true, scimLink: { select: { entry: true } } } as const;
  const user = await db.user.findUnique({
    where: { email: address },
    select: { memberships: { where: { organizationId }, select } },
  });
  const member = user?.memberships[0];
  const other = member?.scimLink?.entry;
  if (!member || other?.id === entryId) return { isClaimed: true };
  // The other entry may be a leaver's, who is hired again, or have moved on to another address.
  if (other && (!isActive || (other.isActive && other.address === address)))
    return { isClaimed: false };
  const { userId } = member;
  await db.scimLink.upsert({
    where: { organizationId_userId: { organizationId, userId } },
    create: { userId, entryId },
    update: { entryId },
  });
  return { isClaimed: true, takenFrom: other };
}

export async function membersOf({ db, organizationId }: Directory, { id: entryId }: ScimUser) {
  const members: DetailedMember[] = [];
  for (const { userId } of await db.scimLink.findMany({ where: { entryId } })) {
    const where = { organizationId_userId: { organizationId, userId } };
    members.push(await db.member.findUniqueOrThrow({ where, include: withDetails }));
  }
  return members;
}

/** Lets go of accounts at other addresses than the entry's. They stay members, without what it gave. */
export async function releaseOtherAccounts(directory: Directory, entry: ScimUser) {
  const { db } = directory;
  for (const member of await membersOf(directory, entry)) {
    if (member.user.email === entry.address) continue;
    await takeBackPlacements(directory, member);
    await db.scimLink.deleteMany({ where: { userId: member.userId } });
    const data = { isManaged: false, isRoleManaged: false };
    await withSystemAccess(db, () => db.member.update({ where: { id: member.id }, data }));
  }
}
