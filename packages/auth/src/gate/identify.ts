import { env } from "@roster/config/env";
import { KEY_PERMISSIONS } from "@roster/config/roles";
import { AppError } from "../errors/app-error";
import { authenticateKey, presentedKey } from "./api-key";
import type { RequestContext } from "./context";
import { PAGE_USER_HEADER } from "./page-user";
import { spendRateLimit } from "./rate-limit";
import { hasBearer } from "./session";
import type { Entrant, TenantRule } from "./tenant";

/** A browser adds the cookie to requests that other sites make. Only the origin tells them apart. */
export function assertOwnOrigin(headers: Headers) {
  const origin = env().APP_URL;
  if (!hasBearer(headers) && headers.get("origin") !== origin) {
    throw new AppError("FORBIDDEN", { reason: "wrongOrigin", values: { origin } });
  }
}

/** Tabs share one cookie, so a page may be older than the session that it now sends. */
export async function assertPageIsCallers({ headers, caller }: RequestContext) {
  const drawnFor = headers.get(PAGE_USER_HEADER);
  const user = drawnFor && (await caller())?.user;
  if (user && user.id !== drawnFor) throw new AppError("FORBIDDEN", { reason: "userChanged" });
}

export async function identifyUser(context: RequestContext, { writes }: { writes: boolean }) {
  const { headers } = context;
  const key = presentedKey(headers);
  if (key) {
    await authenticateKey(key);
    throw new AppError("API_KEY_AUTH_FORBIDDEN");
  }
  const caller = await context.caller();
  if (!caller) throw new AppError("UNAUTHORIZED");
  await assertPageIsCallers(context);
  if (writes) {
    assertOwnOrigin(headers);
    await spendRateLimit("writesPerUser", caller.user.id);
  }
  return caller;
}

/** A person, or an API key where the permission is one that keys can hold. */
export async function identifyActor(context: RequestContext, rule: TenantRule): Promise<Entrant> {
  const key = presentedKey(context.headers);
  if (key && KEY_PERMISSIONS.includes(rule.permission))
    return { actor: context.key ?? (await authenticateKey(key)) };
  const caller = await identifyUser(context, rule);
  return { actor: caller.user, caller };
}
