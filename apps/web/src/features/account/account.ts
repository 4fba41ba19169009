import type { InferRouterOutputs } from "@orpc/server";
import type { previewAccountDeletion } from "@roster/auth/account/delete-account";
import type { getAccount } from "@roster/auth/account/get-account";

export type Account = InferRouterOutputs<typeof getAccount>;
export type DeletionPreview = InferRouterOutputs<typeof previewAccountDeletion>;
