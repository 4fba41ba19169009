import { defineFeature } from "@roster/config/feature";

/** Making and listing keys. The gate takes them itself, so their permission is the core's. */
export const feature = defineFeature({});
