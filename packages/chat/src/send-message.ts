import { randomUUID } from "node:crypto";
import { AsyncIteratorClass, eventIterator } from "@orpc/server";
import { tenantSteps } from "@roster/auth/gate/use-case";
import { descriptionSchema, idSchema, organizationInput } from "@roster/auth/input/fields";
import { holdCredits } from "@roster/billing/credits/spend";
import { env } from "@roster/config/env";
import { z } from "zod";
import { latestMessages, requireChat } from "./chats";
import { type Prompt, promptOf } from "./prompt";
import { abandon, creditsFor, type Turn } from "./settle";
import { streamReply } from "./stream-reply";

const MESSAGES_REMEMBERED = 10;
const TITLE_LENGTH = 60;

/** A generator that is closed before its first step runs no `finally`, so the iterator cleans up. */
function eventsOf(turn: Turn, prompt: Prompt, signal?: AbortSignal) {
  let isAsked = false;
  const events = (async function* () {
    yield { type: "chat", text: turn.chatId } as const;
    isAsked = true;
    yield* streamReply(turn, prompt, signal);
  })();
  return new AsyncIteratorClass(
    () => events.next(),
    async () => {
      await events.return();
      if (!isAsked) await abandon(turn);
    },
  );
}

export const sendMessage = tenantSteps("chat:use", { writes: true })
  .route({
    method: "POST",
    path: "/organizations/{organizationId}/chats/messages",
    summary: "Send a message, and stream the reply",
  })
  .input(
    organizationInput.extend({
      chatId: idSchema.optional().describe("Leave it out to start a chat"),
      text: descriptionSchema.min(1),
    }),
  )
  .output(
    eventIterator(
      z.object({
        type: z.enum(["chat", "text"]),
        text: z.string().describe("The chat's id, or the next piece of the reply"),
      }),
    ),
  )
  .handler(async ({ input: { organizationId, chatId, text }, context, signal }) => {
    const earlier = chatId
      ? await context.transact(async (tenant) =>
          latestMessages(tenant, (await requireChat(tenant, chatId)).id, MESSAGES_REMEMBERED),
        )
      : [];
    const prompt = promptOf([...earlier, { role: "user", text }]);

    // The most that it can cost: a token is at least a byte.
    const heldCredits = creditsFor(
      Buffer.byteLength(JSON.stringify(prompt)) + env().AI_MAX_OUTPUT_TOKENS,
    );
    const id = randomUUID();
    if (heldCredits > 0) await holdCredits({ organizationId, key: id, amount: heldCredits });

    const saved = context.transact(async ({ db, actor }) => {
      const title = [...text.replace(/\s+/g, " ")].slice(0, TITLE_LENGTH).join("");
      const inChat = chatId ?? (await db.chat.create({ data: { title, ownerId: actor.id } })).id;
      await db.chatMessage.create({ data: { chatId: inChat, role: "user", text } });
      return { id, organizationId, userId: actor.id, chatId: inChat, heldCredits };
    });

    try {
      return eventsOf(await saved, prompt, signal);
    } catch (error) {
      await abandon({ id, organizationId });
      throw error;
    }
  });
