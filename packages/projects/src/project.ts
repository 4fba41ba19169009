import type { AuditEntry } from "@roster/auth/audit/record-audit";
import { controls } from "@roster/auth/gate/ownership";
import type { Tenant } from "@roster/auth/gate/tenant";
import { descriptionSchema, idSchema, nameSchema, requireItem } from "@roster/auth/input/fields";
import { type Prisma, ProjectVisibility } from "@roster/db";
import { z } from "zod";

const MOST_SHARES = 50;
const MOST_GROUP_SHARES = 20;

export const projectFields = z.object({
  name: nameSchema,
  description: descriptionSchema.optional(),
  visibility: z.enum(ProjectVisibility).optional(),
  sharedWith: z.array(idSchema).max(MOST_SHARES).optional().describe("User ids of active members"),
  sharedWithGroups: z.array(idSchema).max(MOST_GROUP_SHARES).optional().describe("Group ids"),
});

const namedSchema = z.object({ id: z.string(), name: z.string() });

export const projectSchema = z.object({
  id: z.string(),
  name: z.string(),
  description: z.string(),
  visibility: z.enum(ProjectVisibility),
  owner: namedSchema.nullable(),
  sharedWith: z.array(namedSchema),
  sharedWithGroups: z.array(namedSchema),
  isControlled: z.boolean().describe("Whether the caller may share and delete it"),
  createdAt: z.date(),
  updatedAt: z.date(),
});

export type ProjectItem = z.infer<typeof projectSchema>;

const person = { select: { user: { select: { id: true, name: true } } } } as const;
export const withPeople = {
  owner: person,
  shares: { include: { member: person } },
  groupShares: { include: { group: { select: { id: true, name: true } } } },
} as const;
export type Project = Prisma.ProjectGetPayload<{ include: typeof withPeople }>;

export function presentProject(tenant: Tenant, project: Project): ProjectItem {
  return {
    ...project,
    owner: project.owner?.user ?? null,
    sharedWith: project.shares.map(({ member }) => member.user),
    sharedWithGroups: project.groupShares.map(({ group }) => group),
    isControlled: controls(tenant, "project", project),
  };
}

/** No filter for organization or visibility: the database hides what the caller may not see. */
export function requireProject({ db }: Tenant, id: string) {
  return requireItem(id, () => db.project.findUnique({ where: { id }, include: withPeople }));
}

const peopleOf = ({ ownerId, shares }: Project) =>
  [ownerId ?? [], shares.map(({ userId }) => userId)].flat();
const groupsOf = ({ groupShares }: Project) => groupShares.map(({ groupId }) => groupId);

const inAny = (lists: string[][]) => lists.flat();
const inAll = (lists: string[][]) =>
  lists.reduce((all, some) => all.filter((id) => some.includes(id)));

/**
 * The audit entry's target. Open pages hear of it if they could show any of the versions, but the
 * row holds text of them all, and so is only for those who could see every one.
 */
export function aboutProject(
  ...versions: [Project, ...Project[]]
): Pick<AuditEntry, "target" | "audience" | "readers"> {
  const [{ id, name }] = versions;
  const target = { type: "project", id, name };
  const closed = versions.filter(({ visibility }) => visibility !== "organization");
  if (closed.length === 0) return { target };
  const viewers = (combine: typeof inAny) => ({
    userIds: combine(closed.map(peopleOf)),
    groupIds: combine(closed.map(groupsOf)),
    orPermission: "project:manage" as const,
  });
  return {
    target,
    audience: closed.length === versions.length ? viewers(inAny) : undefined,
    readers: viewers(inAll),
  };
}
