import { createOpenAICompatible } from "@ai-sdk/openai-compatible";
import { env } from "@roster/config/env";
import { log } from "@roster/config/log";
import type { ChatRole } from "@roster/db";
import { streamText } from "ai";
import { type Reply, settle, type Turn } from "./settle";

export const MOST_OUTPUT_TOKENS = 1000;
/** Well within the time for which credits are held. */
const LONGEST_REPLY_MS = 3 * 60_000;

export type Prompt = { role: ChatRole; content: string }[];

/** For a reply that ends before the provider reports its usage. */
const estimateTokens = (text: string) => Math.ceil(text.length / 4);

function model() {
  const { AI_BASE_URL = "", AI_API_KEY, AI_MODEL = "" } = env();
  return createOpenAICompatible({
    name: "chat",
    baseURL: AI_BASE_URL,
    apiKey: AI_API_KEY,
    includeUsage: true,
  })(AI_MODEL);
}

/** Yields the reply as it comes. However it ends, it is settled exactly once. */
export async function* streamReply(turn: Turn, messages: Prompt, signal?: AbortSignal) {
  const stopping = new AbortController();
  const timeLimit = setTimeout(() => stopping.abort(), LONGEST_REPLY_MS);
  signal?.addEventListener("abort", () => stopping.abort());
  let text = "";
  let outcome: Reply["outcome"] = "failed";
  let usage: { inputTokens?: number; outputTokens?: number } = {};
  let isWaitingForReader = false;

  try {
    const { fullStream } = streamText({
      model: model(),
      messages,
      maxOutputTokens: MOST_OUTPUT_TOKENS,
      maxRetries: 0,
      abortSignal: stopping.signal,
      onError() {},
    });
    for await (const part of fullStream) {
      if (part.type === "error") throw part.error;
      if (part.type === "finish" && !["error", "other"].includes(part.finishReason))
        [outcome, usage] = ["complete", part.totalUsage];
      if (part.type !== "text-delta") continue;
      // Postgres cannot store NUL.
      const piece = part.text.replaceAll("\0", "");
      text += piece;
      isWaitingForReader = true;
      yield { type: "text", text: piece } as const;
      isWaitingForReader = false;
    }
  } catch (error) {
    // Only the message: the SDK's errors carry the whole conversation.
    log().warn({ chatId: turn.chatId }, `The AI provider failed: ${(error as Error).message}`);
  } finally {
    clearTimeout(timeLimit);
    if (outcome !== "complete" && (signal?.aborted || isWaitingForReader)) outcome = "cutOff";
    stopping.abort();
    const inputTokens =
      usage.inputTokens ?? estimateTokens(messages.map(({ content }) => content).join());
    await settle(turn, {
      text,
      outcome,
      inputTokens,
      outputTokens: usage.outputTokens ?? estimateTokens(text),
    });
  }
}
