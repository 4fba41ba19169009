import { env } from "@roster/config/env";
import { systemDb } from "@roster/db/system";
import { startAiServer } from "@roster/testing/counterparts/ai-server";
import { sql } from "@roster/testing/database";
import { createCast } from "@roster/testing/people";
import { afterAll, expect, test } from "vitest";
import { sendMessage } from "./send-message";

const ai = await startAiServer();
afterAll(ai.close);
Object.assign(env(), ai.settings, { BILLING_ENABLED: true });

test.each([
  ["before anything has come", (body) => body.return()],
  ["once the chat's id has come", (body) => body.next().then(() => body.return())],
])("a reader who leaves %s pays nothing, and no credits stay held", async (_, leave) => {
  const { member, team } = await createCast();
  const holds = () => systemDb().creditHold.count({ where: { organizationId: team.id } });
  const { body } = await member.call(sendMessage, { organizationId: team.id, text: "hello" });
  expect(await holds()).toBe(1);
  await leave(body);
  const { credits } = (await member.get(`${team.path}/billing`)).body;
  expect([await holds(), credits, ai.requests]).toEqual([0, 100, []]);
});

test("no credits stay held for a question that cannot be saved", async () => {
  const { member, team } = await createCast();
  await sql(`ALTER TABLE "ChatMessage" ADD CHECK (text <> 'unsavable')`);
  const { outcome } = await member.call(sendMessage, {
    organizationId: team.id,
    text: "unsavable",
  });
  expect(outcome).not.toBe("ok");
  expect(await systemDb().creditHold.count({ where: { organizationId: team.id } })).toBe(0);
});
