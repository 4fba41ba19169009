import { together } from "@roster/db";
import { z } from "zod";
import { auditEventSchema, presentAuditEvent } from "../audit/audit-event";
import { newestEventsFirst } from "../audit/audit-filters";
import { plainSentence } from "../audit/plain-sentence";
import { WAYS_IN } from "../events/events";
import { holds } from "../gate/access";
import { tenantQuery } from "../gate/use-case";
import { organizationInput } from "../input/fields";
import { customRolesOf } from "./assign-custom-roles";
import { requireMember } from "./guards";
import { memberSchema, presentMember } from "./member";

const RECENT_ACTIONS = 8;

const namedSchema = z.object({ id: z.string(), name: z.string() });
const viaSchema = z.enum(WAYS_IN);

const detailsSchema = memberSchema.extend({
  customRoles: z.array(namedSchema),
  groups: z.array(namedSchema.extend({ customRoles: z.array(namedSchema) })),
  joinedVia: viaSchema.nullable(),
  invitedByName: z.string().nullable().describe("Null once they are no longer a member"),
  hasTwoFactor: z
    .boolean()
    .nullable()
    .describe("Null unless the caller manages members, or is them"),
  recentActions: z
    .array(auditEventSchema.extend({ text: z.string() }))
    .nullable()
    .describe("Null unless the caller reads the audit log"),
});

export type MemberDetails = z.infer<typeof detailsSchema>;

export const getMember = tenantQuery("member:read")
  .meta({ tool: "Read one member, with their groups and how they joined." })
  .route({
    method: "GET",
    path: "/organizations/{organizationId}/members/{userId}",
    summary: "Read a member, as far as the caller may",
  })
  .input(organizationInput.extend({ userId: z.string() }))
  .output(detailsSchema)
  .handler(async ({ input, context: { tenant } }) => {
    const { db } = tenant;
    const member = await requireMember(tenant, input.userId);
    const { userId, invitedById } = member;
    const [people, actions] = await together(
      () =>
        db.user.findMany({
          where: { id: { in: [userId, invitedById ?? userId] } },
          select: { id: true, name: true, twoFactorEnabled: true },
        }),
      () =>
        holds(tenant, "audit:read")
          ? db.auditEvent.findMany({
              ...newestEventsFirst.query({ limit: RECENT_ACTIONS }, { actorId: userId }),
              take: RECENT_ACTIONS,
            })
          : null,
    );
    const person = (wanted: string | null) => people.find(({ id }) => id === wanted);
    const seesSecurity = userId === tenant.actor.id || holds(tenant, "member:update");
    return {
      ...presentMember(member),
      customRoles: customRolesOf(member),
      groups: member.groups
        .map(({ group }) => ({
          ...group,
          customRoles: group.roles.map(({ customRole }) => customRole),
        }))
        .sort((a, b) => a.name.localeCompare(b.name)),
      joinedVia: viaSchema.safeParse(member.joinedVia).data ?? null,
      invitedByName: person(invitedById)?.name ?? null,
      hasTwoFactor: seesSecurity ? Boolean(person(userId)?.twoFactorEnabled) : null,
      recentActions:
        actions
          ?.map(presentAuditEvent)
          .map((event) => ({ ...event, text: plainSentence(event) })) ?? null,
    };
  });
