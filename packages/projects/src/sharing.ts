import { AppError } from "@roster/auth/errors/app-error";
import { holds } from "@roster/auth/gate/access";
import type { Tenant } from "@roster/auth/gate/tenant";
import { notify } from "@roster/auth/notify";
import type { ProjectVisibility } from "@roster/db";
import type { Project } from "./project";

interface Access {
  visibility: ProjectVisibility;
  sharedWith: string[];
  sharedWithGroups: string[];
}

export const OPEN: Access = { visibility: "organization", sharedWith: [], sharedWithGroups: [] };

export const accessOf = ({ visibility, shares, groupShares }: Project): Access => ({
  visibility,
  sharedWith: shares.map(({ userId }) => userId).sort(),
  sharedWithGroups: groupShares.map(({ groupId }) => groupId).sort(),
});

/** Who should see the project after a request that may name any part of that, or none. */
export function wantedAccess(tenant: Tenant, current: Access, asked: Partial<Access>): Access {
  const field = (["sharedWith", "sharedWithGroups"] as const).find((list) => asked[list]?.length);
  const visibility = asked.visibility ?? (field ? "shared" : current.visibility);
  if (visibility !== "shared" && field)
    throw new AppError("BAD_REQUEST", { reason: "sharesNeedShared", field });
  // A key owns nothing, so it would lose sight of the project.
  if (
    visibility !== "organization" &&
    tenant.role === "apiKey" &&
    !holds(tenant, "project:manage")
  ) {
    throw new AppError("FORBIDDEN", { reason: "keyCannotHide" });
  }
  const wanted = (list: NonNullable<typeof field>) =>
    visibility === "shared" ? [...new Set(asked[list] ?? current[list])].sort() : [];
  return {
    visibility,
    sharedWith: wanted("sharedWith"),
    sharedWithGroups: wanted("sharedWithGroups"),
  };
}

const added = (before: string[], after: string[]) => after.filter((id) => !before.includes(id));

export async function shareWith(
  { db }: Tenant,
  projectId: string,
  before: string[],
  after: string[],
) {
  const userIds = added(before, after);
  if (
    (await db.member.count({ where: { userId: { in: userIds }, status: "active" } })) <
    userIds.length
  )
    throw new AppError("BAD_REQUEST", { reason: "notActiveMembers", field: "sharedWith" });
  await db.projectShare.deleteMany({ where: { projectId, userId: { notIn: after } } });
  await db.projectShare.createMany({ data: userIds.map((userId) => ({ projectId, userId })) });
}

async function shareWithGroups(
  { db }: Tenant,
  projectId: string,
  before: string[],
  after: string[],
) {
  const groupIds = added(before, after);
  if ((await db.group.count({ where: { id: { in: groupIds } } })) < groupIds.length)
    throw new AppError("BAD_REQUEST", { reason: "noSuchGroup", field: "sharedWithGroups" });
  await db.projectGroupShare.deleteMany({ where: { projectId, groupId: { notIn: after } } });
  await db.projectGroupShare.createMany({
    data: groupIds.map((groupId) => ({ projectId, groupId })),
  });
}

const membersAmong = ({ sharedWith, sharedWithGroups }: Access) => ({
  OR: [{ userId: { in: sharedWith } }, { groups: { some: { groupId: { in: sharedWithGroups } } } }],
});

export async function share(
  tenant: Tenant,
  { id, name }: { id: string; name: string },
  before: Access,
  after: Access,
) {
  const changed = (list: "sharedWith" | "sharedWithGroups") =>
    `${before[list]}` !== `${after[list]}`;
  if (changed("sharedWith")) await shareWith(tenant, id, before.sharedWith, after.sharedWith);
  if (changed("sharedWithGroups"))
    await shareWithGroups(tenant, id, before.sharedWithGroups, after.sharedWithGroups);
  if (!changed("sharedWith") && !changed("sharedWithGroups")) return;

  await notify(tenant, "projectShared", {
    to: { ...membersAmong(after), NOT: membersAmong(before) },
    about: ["project", id],
    path: "/projects",
    values: { project: name },
  });
}
