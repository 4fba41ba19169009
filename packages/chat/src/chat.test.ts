import { env } from "@roster/config/env";
import { systemDb } from "@roster/db/system";
import { startAiServer } from "@roster/testing/counterparts/ai-server";
import { createCast } from "@roster/testing/people";
import { withSettings } from "@roster/testing/settings";
import { afterAll, expect, test } from "vitest";
import { sendMessage } from "./send-message";

const ai = await startAiServer();
afterAll(ai.close);
Object.assign(env(), ai.settings, { BILLING_ENABLED: true });

const send = ({ member, team }, text, chatId) =>
  member.post(`${team.path}/chats/messages`, { text, chatId });

async function aftermath({ member, team }) {
  const where = { organizationId: team.id };
  const [chat] = (await member.get(`${team.path}/chats`)).body.items;
  return {
    chatId: chat?.id,
    reply: chat && (await member.get(`${team.path}/chats/${chat.id}`)).body.messages.at(-1),
    credits: (await member.get(`${team.path}/billing`)).body.credits,
    holds: await systemDb().creditHold.count({ where }),
    usage: await systemDb().usageEvent.findMany({ where }),
  };
}

test("a reply is streamed, saved, remembered and charged by the tokens reported", async () => {
  const cast = await createCast();
  expect((await send(cast, "hello")).body).toMatch(/"You said: "[\s\S]+"hello"/);
  const after = await aftermath(cast);
  expect(after).toMatchObject({
    reply: { text: "You said: hello", outcome: "complete" },
    credits: 97,
    holds: 0,
    usage: [{ inputTokens: 150, outputTokens: 300, credits: 3 }],
  });
  await send(cast, "again", after.chatId);
  expect(ai.requests.at(-1).messages.map(({ content }) => content)).toEqual([
    "hello",
    "You said: hello",
    "again",
  ]);
});

test.each(["refuse", "break", "end early"])(
  "a provider that is told to %s costs nothing",
  async (fault) => {
    const cast = await createCast();
    await send(cast, fault);
    expect(await aftermath(cast)).toMatchObject({
      reply: { outcome: "failed" },
      credits: 100,
      holds: 0,
    });
  },
);

test("a reader who leaves pays for what came, and the provider is hung up on", async () => {
  const cast = await createCast();
  const { body } = await cast.member.call(sendMessage, {
    organizationId: cast.team.id,
    text: "stall",
  });
  for await (const { type } of body) if (type === "text") break;
  expect(await aftermath(cast)).toMatchObject({
    reply: { text: "You said: ", outcome: "cutOff" },
    credits: 99,
    holds: 0,
  });
  await expect.poll(() => ai.requests.at(-1).isClosed).toBe(true);
});

test("messages sent together cannot overdraw, and the refused never reach the provider", async () => {
  const cast = await createCast();
  await cast.owner.post(`${cast.team.path}/credits/spend`, { amount: 93, key: "most" });
  const before = ai.requests.length;
  const results = await Promise.all(Array.from({ length: 8 }, () => send(cast, "hello")));
  expect(results.filter(({ status }) => status === 402)).toHaveLength(7);
  expect(ai.requests.length - before).toBe(1);
  expect((await aftermath(cast)).credits).toBe(4);
});

test("not even the owner can read or continue a member's chat", async () => {
  const cast = await createCast();
  await send(cast, "private");
  const { chatId } = await aftermath(cast);
  const { owner, team } = cast;
  expect((await owner.get(`${team.path}/chats`)).body.items).toEqual([]);
  expect((await owner.get(`${team.path}/chats/${chatId}`)).status).toBe(404);
  expect((await send({ member: owner, team }, "hi", chatId)).status).toBe(404);
});

test("without an endpoint there is no chat", async () => {
  withSettings({ AI_BASE_URL: undefined });
  expect((await send(await createCast(), "hello")).outcome).toBe("501 ORG_NOT_CONFIGURED");
});
