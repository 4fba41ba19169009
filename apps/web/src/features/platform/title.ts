import "server-only";
import { titled } from "@/lib/server/title";
import { requirePlatform } from "./require-platform";

/** A title would give away that the page exists. */
export const platformTitle = (key: Parameters<typeof titled>[0]) => async () => {
  await requirePlatform("developer");
  return titled(key)();
};
