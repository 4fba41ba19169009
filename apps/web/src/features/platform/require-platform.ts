import "server-only";
import { hasPlatformRole } from "@roster/platform/gate";
import { notFound } from "next/navigation";
import { currentUser } from "@/lib/server/request";

export async function requirePlatform(lowest: "admin" | "developer") {
  const user = await currentUser();
  if (!user || !hasPlatformRole(user, lowest)) notFound();
  return { id: user.id, isAdmin: hasPlatformRole(user, "admin") };
}
