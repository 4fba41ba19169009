/** Which endpoint a request is for, and what that answers. */
import { AppError } from "@roster/auth/errors/app-error";
import { idSchema } from "@roster/auth/input/fields";
import { DISCOVERY } from "./protocol/discovery";
import { echo, noSuchResource } from "./protocol/faults";
import { BASE_PATH, urlOf } from "./protocol/messages";
import { projectionOf } from "./protocol/projection";
import { requireObject, valueNamed } from "./protocol/values";
import { type Call, type Collection, list } from "./resources/collection";
import { groups } from "./resources/groups";
import { users } from "./resources/users";

export interface Answer {
  status: number;
  body?: unknown;
  headers?: Record<string, string>;
}

export interface Route {
  writes?: boolean;
  readsBody?: boolean;
  answer(call: Call): Promise<Answer>;
}

const COLLECTIONS = new Map([
  ["users", users],
  ["groups", groups],
] as [string, Collection][]);
const NOT_OFFERED = ["bulk", "me", ".search"];

function collectionRoutes(
  collection: Collection,
  id: string | undefined,
  query: URLSearchParams,
): Record<string, Route> {
  const inQuery = (name: string) => valueNamed(Object.fromEntries(query), name);
  const projectionIn = (parameter: typeof inQuery) =>
    projectionOf(collection.type, parameter("attributes"), parameter("excludedAttributes"));
  const projection = projectionIn(inQuery);

  const search = async ({ directory }: Call, parameter: typeof inQuery) => ({
    status: 200,
    body: await list(directory, collection, parameter, projectionIn(parameter)),
  });
  async function show({ directory }: Call, id: string) {
    const [resource] = await collection.find(
      directory,
      { where: { id } },
      projection.includes(collection.relation),
    );
    if (!resource) throw noSuchResource(id);
    return { status: 200, body: projection.apply(resource) };
  }
  const writing = (answer: Route["answer"]) => ({ writes: true, readsBody: true, answer });

  if (!id) {
    return {
      GET: { answer: (call) => search(call, inQuery) },
      POST: writing(async (call) => {
        const made = await collection.create(call);
        const location = urlOf(`${collection.type.name}s`, made);
        return { ...(await show(call, made)), status: 201, headers: { location } };
      }),
    };
  }
  if (id === ".search")
    return {
      POST: {
        readsBody: true,
        answer: (call) => search(call, (name) => valueNamed(requireObject(call.body), name)),
      },
    };
  if (!idSchema.safeParse(id).success) throw noSuchResource(id);
  return {
    GET: { answer: (call) => show(call, id) },
    PUT: writing((call) => collection.replace(call, id).then(() => show(call, id))),
    // Microsoft's tests insist on no content, which also spares reading a large group.
    PATCH: writing((call) =>
      collection
        .patch(call, id)
        .then(() => (projection.isAsked ? show(call, id) : { status: 204 })),
    ),
    DELETE: {
      writes: true,
      answer: (call) => collection.delete(call, id).then(() => ({ status: 204 })),
    },
  };
}

function routesAt({ pathname, searchParams }: URL): Record<string, Route> | undefined {
  if (!pathname.startsWith(`${BASE_PATH}/`)) return undefined;
  const [first = "", id, ...more] = pathname.slice(BASE_PATH.length).split("/").filter(Boolean);
  const name = first.toLowerCase();
  if (NOT_OFFERED.includes(name))
    throw new AppError("ORG_NOT_CONFIGURED", {
      reason: "scimNotOffered",
      values: { endpoint: first },
    });
  if (more.length > 0) return undefined;
  const collection = COLLECTIONS.get(name);
  if (collection) return collectionRoutes(collection, id, searchParams);
  const body = DISCOVERY.get(name)?.(id?.replace(/%3A/gi, ":"));
  return body && { GET: { answer: async () => ({ status: 200, body }) } };
}

export function routeOf(method: string, url: URL) {
  const routes = routesAt(url);
  if (!routes)
    throw new AppError("NOT_FOUND", {
      reason: "scimNoSuchEndpoint",
      values: { path: echo(url.pathname) },
    });
  const route = routes[method];
  if (!route)
    throw new AppError("METHOD_NOT_ALLOWED", {
      values: { method, allowed: Object.keys(routes).join(", ") },
    });
  return route;
}
