import { config } from "@roster/config";
import { lazy } from "@roster/config/lazy";
import { currentRequest } from "@roster/config/request-scope";
import type { Actor, Caller, Person } from "./caller";
import { findImpersonator } from "./impersonator";
import { findSession, renewIfAging } from "./session";

export type { Actor, Caller, Person };

export interface RequestContext {
  headers: Headers;
  /** Looked up once, however many use cases a request calls. */
  caller(): Promise<Caller | null>;
}

export async function findCaller(
  headers: Headers,
  { renews = false } = {},
): Promise<Caller | null> {
  const session = await findSession(headers);
  if (!session || session.user.banned) return null;
  const { user } = session;
  const request = currentRequest();
  if (request && user.locale) request.language = user.locale;
  if (!session.impersonatedBy) {
    if (renews) await renewIfAging(session, headers);
    const confinedTo = session.ssoOnly ? (session.ssoOrganizationId ?? "none") : undefined;
    return { user: { ...user, confinedTo }, session };
  }

  // Checked here too, since Better Auth's routes can extend a session and the admin may have lost the role.
  const hasRunOut = Date.now() - session.createdAt.getTime() > config.impersonationMinutes * 60_000;
  const impersonator = hasRunOut ? null : await findImpersonator(session.impersonatedBy);
  return impersonator && { user: { ...user, impersonator }, session };
}

/** `renews` is false where the answer cannot renew the cookie, which would then end before its row. */
export function createContext(headers: Headers, { renews = true } = {}): RequestContext {
  return { headers, caller: lazy(() => findCaller(headers, { renews })) };
}
