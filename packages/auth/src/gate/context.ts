import { config } from "@roster/config";
import { lazy } from "@roster/config/lazy";
import { currentRequest } from "@roster/config/request-scope";
import { findImpersonator } from "../identity/impersonator";
import { findSession } from "./session";

/** Who does something: a person, or an API key, which has no address. */
export interface Actor {
  id: string;
  name: string;
  email: string | null;
  /** The platform admin who is really at the keyboard. */
  impersonator?: { id: string; name: string };
}

export interface Person extends Actor {
  email: string;
}

export interface Caller {
  user: Person & {
    image?: string | null;
    locale?: string | null;
    /** The platform role, which has nothing to do with organizations. */
    role?: string | null;
    twoFactorEnabled?: boolean | null;
    lastActiveOrganizationId?: string | null;
  };
  session: {
    id: string;
    createdAt: Date;
    activeOrganizationId?: string | null;
    ssoOrganizationId?: string | null;
  };
}

export interface RequestContext {
  headers: Headers;
  /** Looked up once, however many use cases a request calls. */
  caller(): Promise<Caller | null>;
}

export async function findCaller(headers: Headers): Promise<Caller | null> {
  const found = await findSession(headers);
  if (!found || found.user.banned) return null;
  const { user, session } = found;
  const request = currentRequest();
  if (request && user.locale) request.language = user.locale;
  if (!session.impersonatedBy) return found;

  // Checked here too, since Better Auth's routes can extend a session and the admin may have lost the role.
  const hasRunOut = Date.now() - session.createdAt.getTime() > config.impersonationMinutes * 60_000;
  const impersonator = hasRunOut ? null : await findImpersonator(session.impersonatedBy);
  return impersonator && { user: { ...user, impersonator }, session };
}

export function createContext(headers: Headers): RequestContext {
  return { headers, caller: lazy(() => findCaller(headers)) };
}
