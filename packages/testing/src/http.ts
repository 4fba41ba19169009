import { handleIdentity } from "@roster/api/identity";
import { handleRest } from "@roster/api/rest";

export const ORIGIN = "http://localhost:3000";

async function send(handle, url, method, headers, body) {
  const isJson = body !== undefined && !(body instanceof FormData);
  const response = await handle(
    new Request(url, {
      method,
      headers: { ...(isJson && { "content-type": "application/json" }), ...headers },
      body: isJson && typeof body !== "string" ? JSON.stringify(body) : body,
    }),
  );
  const bytes = Buffer.from(await response.arrayBuffer());
  const text = bytes.toString();
  const parsed =
    text && response.headers.get("content-type")?.includes("application/json")
      ? JSON.parse(text)
      : text;
  const { status } = response;
  // `outcome` reads well in an expectation: "ok", or "409 LAST_OWNER".
  const outcome = status < 400 ? "ok" : `${status} ${parsed?.code}`;
  return { status, outcome, body: parsed, bytes, headers: response.headers };
}

function clientFor(handle, prefix, headers) {
  const call = (method) => (path, body) =>
    send(
      handle,
      path.startsWith("http") ? path : `${ORIGIN}${prefix}${path}`,
      method,
      headers,
      body,
    );
  return {
    get: call("GET"),
    post: call("POST"),
    put: call("PUT"),
    patch: call("PATCH"),
    delete: call("DELETE"),
  };
}

/** Calls the real REST handler, as Next.js does. */
export const restClient = (headers = {}) => clientFor(handleRest, "/api/v1", headers);

export const identityClient = (headers = {}) =>
  clientFor(handleIdentity, "/api/auth", { origin: ORIGIN, ...headers });

export function cookieFrom(response) {
  // As in a browser, a later cookie replaces an earlier one of its name.
  const cookies = response.headers.getSetCookie().map((cookie) => cookie.split(";")[0]);
  return [...new Map(cookies.map((cookie) => [cookie.split("=")[0], cookie])).values()].join("; ");
}

export function fileForm(content, name = "file") {
  const form = new FormData();
  form.set("file", new File([content], name));
  return form;
}

/** Follows the cursors of a list to its end. */
export async function listAll(client, path) {
  const items = [];
  let cursor = "";
  do {
    const { body } = await client.get(
      `${path}${path.includes("?") ? "&" : "?"}${cursor && `cursor=${cursor}`}`,
    );
    items.push(...body.items);
    cursor = body.nextCursor;
  } while (cursor !== null);
  return items;
}

export const outcomesOf = async (requests) =>
  (await Promise.all(requests)).map(({ outcome }) => outcome).sort();
