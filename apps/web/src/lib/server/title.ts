import "server-only";
import { getTranslations } from "next-intl/server";

type Translate = Awaited<ReturnType<typeof getTranslations<never>>>;

/** A page's `generateMetadata`, from the catalog key of its title. */
export function titled(key: Parameters<Translate>[0]) {
  return async () => ({ title: (await getTranslations())(key) });
}
