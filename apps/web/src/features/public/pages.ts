import { env } from "@roster/config/env";
import { featurePages } from "@/generated/public-pages";

export const publicPages = () => featurePages.filter((page) => page.isOffered?.(env()) ?? true);
