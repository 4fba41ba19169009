import { config } from "@roster/config";
import { lazy } from "@roster/config/lazy";
import { currentRequest } from "@roster/config/request-scope";
import { type OpenTenant, sharedEntries } from "@roster/db";
import type { Actor, Caller, Person } from "./caller";
import { findImpersonator } from "./impersonator";
import { confinementOf, findSession, isAging, renew, type SessionRow } from "./session";
import { isPageLoad } from "./session-cookie";

export type { Actor, Caller, Person };

export interface RequestContext {
  headers: Headers;
  /** Looked up once, however many use cases a request calls. */
  caller(): Promise<Caller | null>;
  /** The request's API key, if that has been checked and counted already. */
  key?: Actor;
  /** Lets the queries of a page share one entry into the organization. */
  openToRead?: OpenTenant;
}

/** Who a session stands for, if it still counts. */
export async function callerOf(session: SessionRow | undefined): Promise<Caller | null> {
  if (!session || session.expiresAt <= new Date() || session.user.banned) return null;
  const { user } = session;
  const request = currentRequest();
  if (request && user.locale) request.language = user.locale;
  if (!session.impersonatedBy)
    return { user: { ...user, confinedTo: confinementOf(session) }, session };

  // Checked here too, since Better Auth's routes can extend a session and the admin may have lost the role.
  const hasRunOut = Date.now() - session.createdAt.getTime() > config.impersonationMinutes * 60_000;
  const impersonator = hasRunOut ? null : await findImpersonator(session.impersonatedBy);
  return impersonator && { user: { ...user, impersonator }, session };
}

export async function findCaller(headers: Headers, { renews = false } = {}) {
  const session = await findSession(headers);
  const caller = await callerOf(session);
  if (renews && session && caller && !caller.user.impersonator && isAging(session))
    await renew(headers);
  return caller;
}

/** `renews` is false where the answer cannot renew the cookie, which would then end before its row. */
export function createContext(headers: Headers, { renews = true } = {}): RequestContext {
  return { headers, caller: lazy(() => findCaller(headers, { renews })) };
}

export function createPageContext(headers: Headers): RequestContext {
  return {
    ...createContext(headers, { renews: isPageLoad(headers) }),
    openToRead: sharedEntries(),
  };
}
