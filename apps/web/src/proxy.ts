import { isPageLoad, renewedSessionCookie } from "@roster/auth/gate/session-cookie";
import { env } from "@roster/config/env";
import { REQUEST_ID_HEADER, requestIdOf } from "@roster/config/request-scope";
import { type NextRequest, NextResponse } from "next/server";
import { REQUESTED_PATH_HEADER } from "@/lib/paths";

function contentSecurityPolicy() {
  const nonce = btoa(crypto.randomUUID());
  const forHotReload = env().NODE_ENV === "development" ? " 'unsafe-eval'" : "";
  return [
    "default-src 'self'",
    `script-src 'self' 'nonce-${nonce}' 'strict-dynamic'${forHotReload}`,
    // Menus and dialogs are placed with style attributes, which cannot carry a nonce.
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data: blob:",
    "object-src 'none'",
    "base-uri 'none'",
    "form-action 'self'",
    "frame-ancestors 'none'",
  ].join("; ");
}

/** Headers only. Who may see a page is decided by the use cases that it calls. */
export function proxy(request: NextRequest) {
  const policy = contentSecurityPolicy();
  const headers = new Headers(request.headers);
  // Next.js reads the nonce for its scripts from the request.
  headers.set("content-security-policy", policy);
  headers.set(REQUESTED_PATH_HEADER, request.nextUrl.pathname + request.nextUrl.search);
  // Next.js refuses an action whose origin is not the forwarded host, which proxies often get wrong.
  const { origin, host } = new URL(env().APP_URL);
  if (headers.get("origin") === origin) headers.set("x-forwarded-host", host);
  const requestId = requestIdOf(headers);
  headers.set(REQUEST_ID_HEADER, requestId);

  const response = NextResponse.next({ request: { headers } });
  response.headers.set("content-security-policy", policy);
  response.headers.set(REQUEST_ID_HEADER, requestId);
  const cookie = request.method === "GET" && isPageLoad(headers) && renewedSessionCookie(headers);
  if (cookie) response.headers.append("set-cookie", cookie);
  return response;
}

export const config = { matcher: "/((?!api/|_next/).*)" };
