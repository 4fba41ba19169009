import { once } from "node:events";
import { createServer } from "node:http";
import { json } from "node:stream/consumers";

/** Tokens that the model "reasoning" spends before it says anything. */
const THOUGHT = { low: 200, medium: 3000 };

/** The model's name picks whose rules hold: OpenAI's for "reasoning", Mistral's for "strict". */
function refusalOf(body) {
  const refuse = (status, error) => ({ status, body: JSON.stringify(error) });
  if (body.model === "reasoning" && "max_tokens" in body) {
    const message =
      "Unsupported parameter: 'max_tokens' is not supported with this model. Use 'max_completion_tokens' instead.";
    return refuse(400, { error: { message, param: "max_tokens", code: "unsupported_parameter" } });
  }
  if (body.model === "strict") {
    const detail = ["max_completion_tokens", "stream_options"]
      .filter((name) => name in body)
      .map((name) => ({ type: "extra_forbidden", loc: ["body", name] }));
    if (detail.length > 0) return refuse(422, { object: "error", message: { detail } });
    if (body.messages.some(({ role }, at) => role !== (at % 2 ? "assistant" : "user")))
      return refuse(400, { object: "error", message: "Conversation roles must alternate" });
  }
  if (body.messages.at(-1).content === "refuse") return refuse(500, { error: { message: "Down" } });
}

/**
 * Streams OpenAI's chat completions. It echoes the last message, which can also ask for a fault,
 * or for a finish reason with "finish with …".
 */
export async function startAiServer() {
  const requests = [];
  const server = createServer(async (request, response) => {
    const body = await json(request);
    const seen = { ...body, isClosed: false };
    requests.push(seen);
    response.on("close", () => Object.assign(seen, { isClosed: true }));
    const refusal = refusalOf(body);
    if (refusal) return response.writeHead(refusal.status).end(refusal.body);

    const { content } = body.messages.at(-1);
    const send = (chunk, then) => response.write(`data: ${JSON.stringify(chunk)}\n\n`, then);
    const say = (text, then) => send({ choices: [{ index: 0, delta: { content: text } }] }, then);
    const finish = (finish_reason, completion_tokens) => {
      send({ choices: [{ index: 0, delta: {}, finish_reason }] });
      if (body.stream_options?.include_usage || body.model === "strict")
        send({ choices: [], usage: { prompt_tokens: 150, completion_tokens } });
      response.end("data: [DONE]\n\n");
    };
    response.writeHead(200, { "content-type": "text/event-stream" });
    const thought = body.model === "reasoning" ? THOUGHT[body.reasoning_effort ?? "medium"] : 0;
    if (thought >= body.max_completion_tokens) return finish("length", body.max_completion_tokens);
    if (content === "break") return say("You said: ", () => request.socket.destroy());
    if (content === "end early") return say("You said: ", () => response.end());
    say("You said: ");
    if (content === "stall") return;
    say(content);
    finish(/^finish with (\w+)$/.exec(content)?.[1] ?? "stop", 300 + thought);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    requests,
    settings: { AI_BASE_URL: `http://127.0.0.1:${server.address().port}/v1`, AI_MODEL: "echo" },
    close: () => server.close().closeAllConnections(),
  };
}
