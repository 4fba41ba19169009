import type { ChatRole } from "@roster/db";

export type Prompt = { role: ChatRole; content: string }[];

/**
 * Mistral and Gemma servers want the user first and then strict turns. A failed reply or the edge
 * of what is remembered would break that, so messages of one side in a row become one.
 */
export function promptOf(messages: { role: ChatRole; text: string }[]) {
  const prompt: Prompt = [];
  for (const { role, text } of messages) {
    const last = prompt.at(-1);
    if (!text.trim() || (!last && role !== "user")) continue;
    if (last?.role === role) last.content += `\n\n${text}`;
    else prompt.push({ role, content: text });
  }
  return prompt;
}
