import { once } from "node:events";
import { createServer } from "node:http";
import { buffer } from "node:stream/consumers";

/** An HTTP server on loopback. `answer` gets the request with its body, and returns the reply. */
export async function startLocalServer(answer) {
  const server = createServer(async (request, response) => {
    const { method, url, headers } = request;
    const reply = await answer({ method, url, headers, body: await buffer(request) });
    if (reply === "hang up") return void request.socket.destroy();
    const { status = 200, json, body = JSON.stringify(json) } = reply;
    response.writeHead(status, {
      ...(json && { "content-type": "application/json" }),
      ...reply.headers,
    });
    response.end(body);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    close() {
      server.closeAllConnections();
      return once(server.close(), "close");
    },
  };
}
