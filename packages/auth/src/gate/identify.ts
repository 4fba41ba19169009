import { env } from "@roster/config/env";
import { KEY_PERMISSIONS } from "@roster/config/roles";
import { AppError } from "../errors/app-error";
import { authenticateKey, presentedKey } from "./api-key";
import type { RequestContext } from "./context";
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

export async function identifyUser(
  { headers, caller: findCaller }: RequestContext,
  { writes }: { writes: boolean },
) {
  const key = presentedKey(headers);
  if (key) {
    await authenticateKey(key);
    throw new AppError("API_KEY_AUTH_FORBIDDEN");
  }
  const caller = await findCaller();
  if (!caller) throw new AppError("UNAUTHORIZED");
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
    return { actor: await authenticateKey(key) };
  const caller = await identifyUser(context, rule);
  return { actor: caller.user, caller };
}
