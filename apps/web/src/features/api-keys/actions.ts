"use server";

import { createApiKey } from "@roster/auth/api-keys/create-api-key";
import { revokeApiKey } from "@roster/auth/api-keys/revoke-api-key";
import { action } from "@/lib/server/action";

export const createApiKeyAction = action(createApiKey);
export const revokeApiKeyAction = action(revokeApiKey);
