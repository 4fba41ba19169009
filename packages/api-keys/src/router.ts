import { createApiKey } from "@roster/auth/api-keys/create-api-key";
import { listApiKeys } from "@roster/auth/api-keys/list-api-keys";
import { revokeApiKey } from "@roster/auth/api-keys/revoke-api-key";

export const router = {
  apiKeys: { list: listApiKeys, create: createApiKey, revoke: revokeApiKey },
};
