const HOME = "/dashboard";
const ANY_ORIGIN = "http://app.invalid";

/** Where to go after signing in: the path that was asked for, unless it leads to another site. */
export function safeNextPath(next: unknown) {
  if (typeof next !== "string" || !next.startsWith("/") || !URL.canParse(next, ANY_ORIGIN)) {
    return HOME;
  }
  const url = new URL(next, ANY_ORIGIN);
  // "/.//other.site" keeps the origin, yet comes out as "//other.site".
  if (url.origin !== ANY_ORIGIN || url.pathname.startsWith("//")) return HOME;
  // The path is copied into links and mail, where an invitation's token must not go.
  if (url.searchParams.has("token")) url.searchParams.delete("token");
  return url.pathname + url.search;
}
