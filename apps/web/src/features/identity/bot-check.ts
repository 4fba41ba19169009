import type { ActionResult } from "@/lib/action-result";

async function solve(): Promise<ActionResult<string>> {
  const [response, { solveChallenge }, { deriveKey }] = await Promise.all([
    fetch("/api/bot-check"),
    import("altcha-lib"),
    import("altcha-lib/algorithms/web/pbkdf2"),
  ]);
  if (!response.ok) return { problem: await response.json() };
  const challenge = await response.json();
  const solution = await solveChallenge({ challenge, deriveKey });
  return { data: btoa(JSON.stringify({ challenge, solution })) };
}

/** Solves a challenge if the server asks for one. Without BOT_CHECK it never does, and nothing is loaded. */
export function withBotCheck<Input extends { botCheck?: string }, Data>(
  action: (input: Input) => Promise<ActionResult<Data>>,
) {
  return async (input: Input): Promise<ActionResult<Data>> => {
    const result = await action(input);
    if (result.problem?.reason !== "botCheck") return result;
    const solved = await solve();
    return solved.problem ? solved : action({ ...input, botCheck: solved.data });
  };
}
