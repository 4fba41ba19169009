import { systemDb } from "@roster/db/system";
import { z } from "zod";
import { presentAuditEvent } from "../audit/audit-event";
import { newestEventsFirst } from "../audit/audit-filters";
import { download, downloadRoute, downloadSchema, jsonLinesFormat } from "../export/download";
import { userQuery } from "../gate/use-case";

export const exportAccount = userQuery
  .route({
    ...downloadRoute("application/x-ndjson"),
    path: "/me/export",
    summary: "Download what is stored about the caller",
  })
  .input(z.object({}).optional())
  .output(downloadSchema)
  .handler(async ({ context: { user } }) => {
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
        createdAt: true,
        accounts: { select: { providerId: true, accountId: true, createdAt: true } },
        passkeys: { select: { name: true, createdAt: true } },
        sessions: { select: { ipAddress: true, userAgent: true, createdAt: true } },
        memberships: { select: { role: true, status: true, createdAt: true, organization } },
      },
    });
    const invitations = await db.invitation.findMany({
      where: { email: user.email },
      select: { role: true, status: true, createdAt: true, organization },
    });
    const ownActions = {
      actorId: user.id,
      organizationId: { in: account.memberships.map((membership) => membership.organization.id) },
    };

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
