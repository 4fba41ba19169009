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
  invitedById: z.string().nullable(),
  joinedAt: z.date(),
});

export type MemberItem = z.infer<typeof memberSchema>;

export const withCustomRoles = { customRoles: { include: { customRole: true } } } as const;
export const asListed = {
  user: { select: { name: true, email: true, image: true, banned: true } },
  customRoles: { select: { customRoleId: true } },
} as const;
export const withDetails = { ...asListed, ...withCustomRoles } as const;

export type DetailedMember = Prisma.MemberGetPayload<{ include: typeof withDetails }>;

export function customPermissionsOf({ customRoles }: Pick<DetailedMember, "customRoles">) {
  return [...new Set(customRoles.flatMap(({ customRole }) => customRole.permissions))];
}

export function standingOf(member: Pick<DetailedMember, "role" | "customRoles">) {
  return { role: member.role, customPermissions: customPermissionsOf(member) };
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
  };
}

export function memberTarget({ userId, user }: DetailedMember) {
  return { type: "member", id: userId, name: user.name };
}
