import "server-only";
import { emailSchema } from "@roster/auth/input/fields";
import { safeNextPath } from "@roster/auth/input/next-path";
import { readQuery } from "@/lib/server/request";

/** What the sign-in pages hand to each other. Anyone can write a URL, so both values are checked. */
export async function readIdentityQuery(searchParams: Parameters<typeof readQuery>[0]) {
  const query = await readQuery(searchParams);
  return { query, next: safeNextPath(query.next), email: emailSchema.safeParse(query.email).data };
}
