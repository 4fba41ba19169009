import { once } from "node:events";
import { createServer } from "node:http";
import { json } from "node:stream/consumers";

/** Streams OpenAI's chat completions. It echoes the last message, which can also ask for a fault. */
export async function startAiServer() {
  const requests = [];
  const server = createServer(async (request, response) => {
    const body = await json(request);
    const seen = { ...body, isClosed: false };
    requests.push(seen);
    response.on("close", () => Object.assign(seen, { isClosed: true }));
    const { content } = body.messages.at(-1);
    if (content === "refuse") return response.writeHead(500).end('{"error":{"message":"Down"}}');

    const send = (chunk, then) => response.write(`data: ${JSON.stringify(chunk)}\n\n`, then);
    const say = (text, then) => send({ choices: [{ index: 0, delta: { content: text } }] }, then);
    response.writeHead(200, { "content-type": "text/event-stream" });
    if (content === "break") return say("You said: ", () => request.socket.destroy());
    if (content === "end early") return say("You said: ", () => response.end());
    say("You said: ");
    if (content === "stall") return;
    say(content);
    send({ choices: [{ index: 0, delta: {}, finish_reason: "stop" }] });
    send({ choices: [], usage: { prompt_tokens: 150, completion_tokens: 300 } });
    response.end("data: [DONE]\n\n");
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    requests,
    settings: { AI_BASE_URL: `http://127.0.0.1:${server.address().port}/v1`, AI_MODEL: "echo" },
    close: () => server.close().closeAllConnections(),
  };
}
