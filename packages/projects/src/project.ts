import type { AuditEntry } from "@roster/auth/audit/record-audit";

import { controls } from "@roster/auth/gate/ownership";
import type { Tenant } from "@roster/auth/gate/tenant";
import { descriptionSchema, idSchema, nameSchema, requireItem } from "@roster/auth/input/fields";
import { type Prisma, ProjectVisibility } from "@roster/db";
import { z } from "zod";

const MOST_SHARES = 50;

export const projectFields = z.object({
  name: nameSchema,
  description: descriptionSchema.optional(),
  visibility: z.enum(ProjectVisibility).optional(),
  sharedWith: z.array(idSchema).max(MOST_SHARES).optional().describe("User ids of active members"),
});

const personSchema = z.object({ id: z.string(), name: z.string() });

export const projectSchema = z.object({
  id: z.string(),
  name: z.string(),
  description: z.string(),
  visibility: z.enum(ProjectVisibility),
  owner: personSchema.nullable(),
  sharedWith: z.array(personSchema),
  isControlled: z.boolean().describe("Whether the caller may share and delete it"),
  createdAt: z.date(),
  updatedAt: z.date(),
});

export type ProjectItem = z.infer<typeof projectSchema>;

const person = { select: { user: { select: { id: true, name: true } } } } as const;
export const withPeople = { owner: person, shares: { include: { member: person } } } as const;
export type Project = Prisma.ProjectGetPayload<{ include: typeof withPeople }>;

export function presentProject(tenant: Tenant, project: Project): ProjectItem {
  return {
    ...project,
    owner: project.owner?.user ?? null,
    sharedWith: project.shares.map(({ member }) => member.user),
    isControlled: controls(tenant, "project", project),
  };
}

/** No filter for organization or visibility: the database hides what the caller may not see. */
export function requireProject({ db }: Tenant, id: string) {
  return requireItem(id, () => db.project.findUnique({ where: { id }, include: withPeople }));
}

/** The audit entry's target, and whose open pages may hear of it: all who could see any version. */
export function aboutProject(
  ...versions: [Project, ...Project[]]
): Pick<AuditEntry, "target" | "audience"> {
  const [{ id, name }] = versions;
  const isOpen = versions.some(({ visibility }) => visibility === "organization");
  const userIds = versions.flatMap(({ ownerId, shares }) =>
    [ownerId ?? [], shares.map(({ userId }) => userId)].flat(),
  );
  return {
    target: { type: "project", id, name },
    audience: isOpen ? undefined : { userIds, orPermission: "project:manage" },
  };
}
