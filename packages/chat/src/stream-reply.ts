import { log } from "@roster/config/log";
import { APICallError, streamText } from "ai";
import { reasonOf } from "./failure";
import { outcomeOf } from "./finish";
import type { Prompt } from "./prompt";
import { configuredModel } from "./provider";
import { type Reply, settle, type Turn } from "./settle";

/** Well within the time for which credits are held. */
const LONGEST_REPLY_MS = 3 * 60_000;

/** For a reply that ends before the provider reports its usage. */
const estimateTokens = (text: string) => Math.ceil(text.length / 4);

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
      ...configuredModel(),
      messages,
      maxRetries: 0,
      abortSignal: stopping.signal,
      onError() {},
    });
    for await (const part of fullStream) {
      if (part.type === "error") throw part.error;
      if (part.type === "abort" && !signal?.aborted) throw new Error("The reply took too long.");
      if (part.type === "finish") {
        usage = part.totalUsage;
        outcome = outcomeOf(part.rawFinishReason, text);
      }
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
    const status = APICallError.isInstance(error) ? error.statusCode : undefined;
    log().warn({ chatId: turn.chatId, status }, `The AI provider failed: ${reasonOf(error)}`);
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

// For programs written against 0.1.0.
export type { Prompt };
