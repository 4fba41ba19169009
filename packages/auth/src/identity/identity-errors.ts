import { isAPIError } from "better-auth/api";
import { AppError, type ErrorCode, type ErrorDetails } from "../errors/app-error";

const KNOWN: Record<string, [ErrorCode, ErrorDetails]> = {
  INVALID_EMAIL_OR_PASSWORD: ["UNAUTHORIZED", { reason: "wrongCredentials", field: "password" }],
  EMAIL_NOT_VERIFIED: ["FORBIDDEN", { reason: "emailNotVerified" }],
  INVALID_TOKEN: ["BAD_REQUEST", { reason: "resetLinkUsed" }],
};

/** For `.catch()` on a call to Better Auth: rethrows its refusals as our one error type. */
export function rethrowAsAppError(error: unknown): never {
  if (!isAPIError(error) || error.statusCode >= 500) throw error;
  const [code, details] = KNOWN[error.body?.code ?? ""] ?? ["BAD_REQUEST", {}];
  throw new AppError(code, { ...details, cause: error });
}
