import { defineFeature } from "@roster/config/feature";

export const feature = defineFeature({});
