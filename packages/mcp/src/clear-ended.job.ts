import { env } from "@roster/config/env";
import { DAY_MS, HOUR_MS } from "@roster/config/time";
import { systemDb } from "@roster/db/system";
import { defineJob, handleJob } from "@roster/jobs";
import { z } from "zod";
import { endConnections } from "./end-connections";

const UNUSED_CLIENT_MS = 30 * DAY_MS;

export const clearEndedAssistants = handleJob(
  defineJob({ name: "clear_ended_assistants", payload: z.unknown(), schedule: "41 * * * *" }),
  async () => {
    if (!env().MCP_ENABLED) return;
    const db = systemDb();
    const expired = { where: { expiresAt: { lt: new Date() } } };
    await db.oauthAccessToken.deleteMany(expired);
    await db.oauthRefreshToken.deleteMany(expired);
    await db.oauthClientAssertion.deleteMany(expired);
    // The client never fetched its tokens, or let them run out.
    const lapsed = await db.assistantConnection.findMany({
      where: {
        createdAt: { lt: new Date(Date.now() - HOUR_MS) },
        accessTokens: { none: { revoked: null } },
        refreshTokens: { none: { revoked: null } },
      },
    });
    for (const { id } of lapsed) await db.$transaction((each) => endConnections(each, { id }));
    // Anyone can register one.
    await db.$executeRaw`
      DELETE FROM "OauthClient" client WHERE "createdAt" < ${new Date(Date.now() - UNUSED_CLIENT_MS)}
        AND NOT EXISTS (SELECT FROM "AssistantConnection" WHERE "clientId" = client."clientId")`;
  },
);
