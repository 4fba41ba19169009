/** Loaded by the web app's proxy, so it imports nothing. */

export const SESSION_SECONDS = 7 * 24 * 60 * 60;
export const RENEW_AFTER_SECONDS = 24 * 60 * 60;

/** As Better Auth names it. */
export const sessionCookieName = (appUrl: string) =>
  `${appUrl.startsWith("https:") ? "__Secure-" : ""}better-auth.session_token`;

const SESSION_COOKIE = /(?:^|; *)((__Secure-)?better-auth\.session_token=[\w.%-]+)(?:;|$)/;

/**
 * Rendering cannot set a cookie, so the proxy renews it for each page load. Not for a page's later
 * requests: one that overlapped a sign-in would put the earlier cookie back.
 */
export function isPageLoad(headers: Headers) {
  return (
    (headers.get("sec-fetch-dest") ?? "document") === "document" && !headers.has("next-action")
  );
}

/** The request's session cookie with a full lifetime. Its row still decides whether it is valid. */
export function renewedSessionCookie(headers: Headers) {
  const cookies = headers.get("cookie") ?? "";
  const [, cookie, isSecure] = SESSION_COOKIE.exec(cookies) ?? [];
  // That one is meant to end with the browser.
  if (!cookie || cookies.includes("better-auth.dont_remember=")) return undefined;
  return `${cookie}; Max-Age=${SESSION_SECONDS}; Path=/; HttpOnly; SameSite=Lax${isSecure ? "; Secure" : ""}`;
}
