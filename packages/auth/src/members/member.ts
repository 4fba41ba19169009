import { MemberStatus, type Prisma } from "@roster/db";
import { z } from "zod";
import { type CustomValues, customFields, pickCustom } from "../custom-fields";
import { pictureUrlOf } from "../files/picture";

export const memberSchema = z.object({
  ...customFields.member,
  userId: z.string(),
  name: z.string(),
  email: z.string(),
  pictureUrl: z.string().nullable(),
  role: z.string(),
  status: z.enum(MemberStatus),
  isBanned: z.boolean().describe("Banned from the whole service, whatever their status here"),
  customRoleIds: z.array(z.string()),
  groupRoleIds: z
    .array(z.string())
    .optional()
    .describe("Through groups. Only in a list that asks for them"),
  invitedById: z.string().nullable(),
  joinedAt: z.date(),
  lastActiveAt: z.date().nullable().describe("In this organization, to five minutes"),
  isManaged: z.boolean().describe("A directory decides whether they are a member, and active"),
  isRoleManaged: z.boolean().describe("It decides their role too"),
});

export type MemberItem = z.infer<typeof memberSchema>;

/** Their own, and those of their groups. */
export const withCustomRoles = {
  customRoles: { include: { customRole: true } },
  groups: {
    select: {
      createdAt: true,
      group: { select: { id: true, name: true, roles: { select: { customRole: true } } } },
    },
  },
} as const;
export const asListed = {
  user: { select: { name: true, email: true, image: true, banned: true } },
  customRoles: { select: { customRoleId: true } },
} as const;
export const withDetails = { ...asListed, ...withCustomRoles } as const;

export type DetailedMember = Prisma.MemberGetPayload<{ include: typeof withDetails }>;

type RoleHolder = Pick<DetailedMember, "customRoles"> & Partial<Pick<DetailedMember, "groups">>;

export function groupRolesOf({ groups = [] }: RoleHolder) {
  return groups.flatMap(({ group }) => group.roles.map(({ customRole }) => customRole));
}

export function customPermissionsOf(member: RoleHolder) {
  const roles = [
    ...member.customRoles.map(({ customRole }) => customRole),
    ...groupRolesOf(member),
  ];
  return [...new Set(roles.flatMap(({ permissions }) => permissions))];
}

export function standingOf(member: RoleHolder & { role: string }) {
  const groups = member.groups?.map(({ group, createdAt }) => ({ id: group.id, since: createdAt }));
  return { role: member.role, customPermissions: customPermissionsOf(member), groups };
}

export function presentMember(
  member: Prisma.MemberGetPayload<{ include: typeof asListed }>,
): MemberItem {
  return {
    ...(pickCustom("member", member) as Required<CustomValues<"member">>),
    userId: member.userId,
    name: member.user.name,
    email: member.user.email,
    role: member.role,
    status: member.status,
    isBanned: member.user.banned,
    invitedById: member.invitedById,
    pictureUrl: pictureUrlOf({ id: member.userId, image: member.user.image }),
    customRoleIds: member.customRoles.map(({ customRoleId }) => customRoleId),
    joinedAt: member.createdAt,
    lastActiveAt: member.lastActiveAt.getTime() > 0 ? member.lastActiveAt : null,
    isManaged: member.isManaged,
    isRoleManaged: member.isRoleManaged,
  };
}

/** Enough of a member to record a change to them. */
export interface NamedMember {
  userId: string;
  user: { name: string };
}

export const named = { userId: true, role: true, user: { select: { name: true } } } as const;

export function personTarget({ id, name }: { id: string; name: string }) {
  return { type: "member", id, name };
}

export function memberTarget({ userId, user }: NamedMember) {
  return personTarget({ id: userId, name: user.name });
}
