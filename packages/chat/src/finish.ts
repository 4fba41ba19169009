/** Endpoints have their own words for these. Others, such as "abort", mean that they gave up. */
const FINISHED = ["stop", "eos", "eos_token", "end_turn", "stop_sequence"];
const OUT_OF_TOKENS = ["length", "model_length", "max_tokens"];

/** How a reply ended, by the endpoint's `finish_reason`. Throws the cause if it failed. */
export function outcomeOf(finishReason: string | undefined, text: string) {
  const reason = finishReason?.toLowerCase() ?? "none";
  const isOutOfTokens = OUT_OF_TOKENS.includes(reason);
  if (!text.trim()) {
    throw new Error(
      isOutOfTokens
        ? "Reasoning used up the allowance. Raise AI_MAX_OUTPUT_TOKENS or lower AI_REASONING_EFFORT."
        : `The reply is empty, with the finish reason "${reason}".`,
    );
  }
  if (FINISHED.includes(reason)) return "complete";
  if (isOutOfTokens || reason === "content_filter") return "cutOff";
  throw new Error(`The reply ended with the finish reason "${reason}".`);
}
