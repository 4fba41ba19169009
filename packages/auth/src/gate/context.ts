import { lazy } from "@roster/config/lazy";
import { auth } from "../identity/auth";

export interface Person {
  id: string;
  name: string;
  email: string;
}

/** Who does something: a person, or an API key, which has no address. */
export interface Actor {
  id: string;
  name: string;
  email: string | null;
}

export interface Caller {
  user: Person & { lastActiveOrganizationId?: string | null };
  session: { id: string; activeOrganizationId?: string | null };
}

export interface RequestContext {
  headers: Headers;
  /** Looked up once, however many use cases a request calls. */
  caller(): Promise<Caller | null>;
}

export function hasBearer(headers: Headers) {
  return /^bearer /i.test(headers.get("authorization") ?? "");
}

export function findCaller(headers: Headers): Promise<Caller | null> {
  // A bearer request skips the origin check, so it must never fall back on the cookie.
  const credential = hasBearer(headers) ? "authorization" : "cookie";
  return auth().api.getSession({
    headers: new Headers({ [credential]: headers.get(credential) ?? "" }),
  });
}

export function createContext(headers: Headers): RequestContext {
  return { headers, caller: lazy(() => findCaller(headers)) };
}
