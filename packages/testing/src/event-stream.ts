import { handleRest } from "@roster/api/rest";
import { expect, onTestFinished } from "vitest";
import { ORIGIN } from "./http";

/** Collects the server-sent events of a response, once the first has arrived. */
export async function readEvents(respond) {
  const closing = new AbortController();
  onTestFinished(() => closing.abort());
  const response = await respond(closing.signal);
  const stream = {
    events: [],
    hasEnded: false,
    topics: () => [...new Set(stream.events.flatMap(({ topics = [] }) => topics))].sort(),
  };

  (async () => {
    let text = "";
    for await (const chunk of response.body.pipeThrough(new TextDecoderStream())) {
      text += chunk;
      stream.events = [...text.matchAll(/^data: (.+)\n/gm)].map(([, data]) => JSON.parse(data));
    }
  })()
    .catch(() => {})
    .finally(() => {
      stream.hasEnded = true;
    });
  await expect.poll(() => stream.events[0]?.type).toBe("ready");
  return stream;
}

export function listen({ headers }, team) {
  return readEvents((signal) =>
    handleRest(new Request(`${ORIGIN}/api/v1${team.path}/events`, { headers, signal })),
  );
}
