import { createOpenAICompatible } from "@ai-sdk/openai-compatible";
import { env } from "@roster/config/env";

type Body = Record<string, unknown>;

/**
 * No request suits every endpoint, and each names what it refuses. OpenAI's reasoning models want
 * `max_completion_tokens`, which Mistral refuses, as it does `stream_options`.
 */
const ADJUSTMENTS = [
  {
    refusalNames: "max_completion_tokens",
    apply: ({ max_tokens, ...rest }: Body) => ({ ...rest, max_completion_tokens: max_tokens }),
  },
  { refusalNames: "stream_options", apply: ({ stream_options: _, ...rest }: Body) => rest },
];

/** What each endpoint and model needed when it last answered. */
const learnt = new Map<string, typeof ADJUSTMENTS>();

const adjustingFetch: typeof fetch = async (url, init) => {
  const body: Body = JSON.parse(String(init?.body));
  const key = `${url} ${body.model}`;
  let needed = learnt.get(key) ?? [];
  for (;;) {
    const adjusted = needed.reduce((each, { apply }) => apply(each), body);
    const response = await fetch(url, { ...init, body: JSON.stringify(adjusted) });
    if (response.ok) learnt.set(key, needed);
    if (response.status !== 400 && response.status !== 422) return response;

    const refusal = await response.clone().text();
    const more = ADJUSTMENTS.filter(
      (each) => !needed.includes(each) && refusal.includes(each.refusalNames),
    );
    if (more.length === 0) return response;
    needed = [...needed, ...more];
  }
};

/** The configured model, and the options of a call to it. */
export function configuredModel() {
  const { AI_BASE_URL = "", AI_API_KEY, AI_MODEL = "", ...settings } = env();
  const provider = createOpenAICompatible({
    name: "chat",
    baseURL: AI_BASE_URL,
    apiKey: AI_API_KEY,
    includeUsage: true,
    fetch: adjustingFetch,
  });
  return {
    model: provider(AI_MODEL),
    maxOutputTokens: settings.AI_MAX_OUTPUT_TOKENS,
    providerOptions: { chat: { reasoningEffort: settings.AI_REASONING_EFFORT } },
  };
}
