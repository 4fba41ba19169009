import { env } from "@roster/config/env";
import type { AppError } from "../errors/app-error";
import { messageOf } from "../errors/problem";

export const REFUSAL_COOKIE = "sign_in_refusal";

const LONGEST_MESSAGE = 300;

/**
 * For a sign-in that arrives by a link or from a provider, and that a hook refuses. The message
 * travels in a cookie, since anyone could write their own into a URL.
 */
export function toRefusalPage({ code, details }: AppError) {
  const message = [...messageOf(code, details)].slice(0, LONGEST_MESSAGE).join("");
  return new Response(null, {
    status: 303,
    headers: {
      location: `${env().APP_URL}/sign-in?error=refused`,
      "set-cookie": `${REFUSAL_COOKIE}=${encodeURIComponent(message)}; Max-Age=60; Path=/sign-in; HttpOnly; SameSite=Lax`,
    },
  });
}
