import type { Prisma } from "@roster/db";
import { systemDb } from "@roster/db/system";
import { z } from "zod";
import { presentAuditEvent } from "../audit/audit-event";
import { newestEventsFirst } from "../audit/audit-filters";
import { readableBy } from "../audit/audit-readers";
import { download, downloadRoute, downloadSchema, jsonLinesFormat } from "../export/download";
import { assertInPerson } from "../gate/delegates";
import { standingOf, withCustomRoles } from "../members/member";
import { accountQuery } from "./recent-sign-in";

/** What they did where they are a member, but not to something that has since been hidden from them. */
async function readableActionsOf(userId: string): Promise<Prisma.AuditEventWhereInput> {
  const memberships = await systemDb().member.findMany({
    where: { userId },
    include: withCustomRoles,
  });
  return {
    actorId: userId,
    OR: memberships.map((member) => ({
      organizationId: member.organizationId,
      ...readableBy(userId, member.status === "active" ? standingOf(member) : undefined),
    })),
  };
}

export const exportAccount = accountQuery
  .route({
    ...downloadRoute("application/x-ndjson"),
    path: "/me/export",
    summary: "Download what is stored about the caller",
  })
  .input(z.object({}).optional())
  .output(downloadSchema)
  .handler(async ({ context: { user } }) => {
    assertInPerson(user);
    const db = systemDb();
    const organization = { select: { id: true, name: true } };
    // Listed field by field, so that no token, hash or secret can slip in.
    const account = await db.user.findUniqueOrThrow({
      where: { id: user.id },
      select: {
        id: true,
        name: true,
        email: true,
        role: true,
        twoFactorEnabled: true,
        termsVersion: true,
        privacyVersion: true,
        createdAt: true,
        accounts: { select: { providerId: true, accountId: true, createdAt: true } },
        formerAddresses: { select: { email: true } },
        securityEvents: { omit: { id: true, userId: true }, orderBy: { createdAt: "asc" } },
        passkeys: { select: { name: true, createdAt: true } },
        sessions: { select: { ipAddress: true, userAgent: true, createdAt: true } },
        notifications: { select: { kind: true, createdAt: true, readAt: true, organization } },
        notificationChoices: { omit: { userId: true } },
        memberships: {
          select: {
            role: true,
            status: true,
            createdAt: true,
            joinedVia: true,
            lastActiveAt: true,
            groups: { select: { group: { select: { name: true } } } },
            organization,
          },
        },
      },
    });
    const invitations = await db.invitation.findMany({
      where: { email: user.email },
      select: { role: true, status: true, createdAt: true, organization },
    });
    const ownActions = await readableActionsOf(user.id);
    // The first line is the account, and each later one something that they did.
    const format = {
      ...jsonLinesFormat(presentAuditEvent),
      start: `${JSON.stringify({ ...account, invitations })}\n`,
    };
    return download("my-data", format, {
      positionOf: newestEventsFirst.positionOf,
      read: (page) => db.auditEvent.findMany(newestEventsFirst.query(page, ownActions)),
    });
  });
