import { Agent, request } from "node:http";

const agent = new Agent({ keepAlive: true });

/** Plain `node:http`, since the load generator shares its cores with what it measures. */
export function send(app, person, method, path, json) {
  const headers = {
    origin: app.url,
    ...(person && { cookie: person.cookie }),
    ...(json && { "content-type": "application/json" }),
  };
  return new Promise((resolve, reject) => {
    request(`${app.url}${path}`, { method, headers, agent }, (response) => {
      const chunks = [];
      response.on("data", (chunk) => chunks.push(chunk)).on("error", reject);
      response.on("end", () =>
        resolve({ status: response.statusCode, text: () => Buffer.concat(chunks).toString() }),
      );
    })
      .on("error", reject)
      .end(json && JSON.stringify(json));
  });
}

/** A refusal is quick, and must never count as speed. */
export async function succeed(sending) {
  const response = await sending;
  if (response.status >= 300)
    throw new Error(`Answered ${response.status}: ${response.text().slice(0, 300)}`);
  return response;
}

export const jsonOf = async (sending) => JSON.parse((await succeed(sending)).text());
