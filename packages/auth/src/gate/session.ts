import { createHmac, timingSafeEqual } from "node:crypto";
import { unescape as unescapeQuery } from "node:querystring";
import { env, requireEnv } from "@roster/config/env";
import { systemPool } from "@roster/db/system";
import { parseCookies } from "better-auth/cookies";
import { hookPoint } from "../events/registry";
import type { Caller } from "./caller";
import { RENEW_AFTER_SECONDS, SESSION_SECONDS, sessionCookieName } from "./session-cookie";

export type SessionRow = Caller["session"] & {
  impersonatedBy: string | null;
  ssoOnly: boolean;
  expiresAt: Date;
  user: Caller["user"] & { banned: boolean };
};

/** The one organization that a session from single sign-on alone may open. */
export function confinementOf(session: Partial<Pick<SessionRow, "ssoOnly" | "ssoOrganizationId">>) {
  return session.ssoOnly ? (session.ssoOrganizationId ?? "none") : undefined;
}

export function hasBearer(headers: Headers) {
  return /^bearer /i.test(headers.get("authorization") ?? "");
}

/** A cookie holds `token.signature`. A bearer may leave the signature out. */
function tokenIn(headers: Headers, cookieName: string, secret: string) {
  const isBearer = hasBearer(headers);
  const presented = isBearer
    ? headers.get("authorization")?.slice("bearer ".length).trim()
    : parseCookies(headers.get("cookie") ?? "").get(cookieName);
  const [, token, signature] = /^([\w-]+)(?:\.(.+))?$/.exec(presented ?? "") ?? [];
  if (!token || !signature) return isBearer ? token : undefined;
  const given = Buffer.from(unescapeQuery(signature));
  const expected = Buffer.from(createHmac("sha256", secret).update(token).digest("base64"));
  return given.length === expected.length && timingSafeEqual(given, expected) ? token : undefined;
}

export const presentedToken = (headers: Headers) =>
  tokenIn(headers, sessionCookieName(env().APP_URL), requireEnv("AUTH_SECRET"));

/** Better Auth's own `getSession` reports a lost database as a 500, so it is only asked to extend one. */
export async function findSession(headers: Headers) {
  const token = presentedToken(headers);
  // Most requests run this, so it goes to the driver without Prisma in between.
  return token
    ? (await systemPool().query<SessionRow>("SELECT * FROM app.find_session($1)", [token])).rows[0]
    : undefined;
}

/** Identity, which is above the gate, extends the session and its cookie. */
export const renewalPoint = hookPoint<(credential: Headers) => Promise<void>>("renewal");

export const isAging = ({ expiresAt }: SessionRow) =>
  (expiresAt.getTime() - Date.now()) / 1000 <= SESSION_SECONDS - RENEW_AFTER_SECONDS;

export async function renew(headers: Headers) {
  // A bearer request skips the origin check, so it must never fall back on the cookie.
  const credential = hasBearer(headers) ? "authorization" : "cookie";
  for (const { answer: extend } of await renewalPoint.answers())
    await extend(new Headers({ [credential]: headers.get(credential) ?? "" }));
}
