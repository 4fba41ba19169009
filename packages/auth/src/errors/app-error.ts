import { type DeclaredName, declared } from "@roster/config/features";
import type { Messages } from "@roster/messages";

export const ERROR_STATUS = {
  BAD_REQUEST: 400,
  BAD_ROLE: 400,
  SELF_INVITE: 400,
  CANNOT_MANAGE_SELF: 400,
  UNAUTHORIZED: 401,
  UPGRADE_REQUIRED: 402,
  FORBIDDEN: 403,
  WRONG_EMAIL: 403,
  API_KEY_AUTH_FORBIDDEN: 403,
  SIGN_UP_CLOSED: 403,
  ORG_NOT_FOUND: 404,
  INVITE_NOT_FOUND: 404,
  NOT_FOUND: 404,
  LAST_OWNER: 409,
  ALREADY_MEMBER: 409,
  ALREADY_ACCEPTED: 409,
  SEAT_LIMIT_REACHED: 409,
  PLAN_LIMIT_REACHED: 409,
  SLUG_TAKEN: 409,
  GROUP_NAME_TAKEN: 409,
  INVITE_EXPIRED: 410,
  INVITE_REVOKED: 410,
  INVITE_DECLINED: 410,
  PAYLOAD_TOO_LARGE: 413,
  TOO_MANY_REQUESTS: 429,
  INTERNAL_SERVER_ERROR: 500,
  ORG_NOT_CONFIGURED: 501,
  SERVICE_UNAVAILABLE: 503,
  ...(declared("errors") as Record<DeclaredName<"errors">, number>),
} satisfies Record<keyof Messages["errors"]["codes"], number>;

export type ErrorCode = keyof typeof ERROR_STATUS;
export type Reason = keyof Messages["errors"]["reasons"];

export interface ErrorDetails {
  /** Picks a more exact message than the code's own. */
  reason?: Reason;
  /** Shown as it is, in every language. */
  message?: string;
  /** Fills the message's placeholders. */
  values?: Record<string, string | number>;
  /** The input that is at fault, so that a form can show the message beside it. */
  field?: string;
  retryAfterSeconds?: number;
  /** Logged, never shown. */
  cause?: unknown;
}

/** The one error that use cases throw. Its code is stable; its text is in the `errors` catalog. */
export class AppError extends Error {
  constructor(
    readonly code: ErrorCode,
    readonly details: ErrorDetails = {},
  ) {
    super(details.reason ? `${code}: ${details.reason}` : code, { cause: details.cause });
  }
}

export function tooManyRequests(waitMs: number, details?: ErrorDetails) {
  const retryAfterSeconds = Math.max(1, Math.ceil(waitMs / 1000));
  const values = { minutes: Math.ceil(retryAfterSeconds / 60), ...details?.values };
  return new AppError("TOO_MANY_REQUESTS", { ...details, retryAfterSeconds, values });
}

export function tooLarge(limitBytes: number, field?: string) {
  const megabytes = Math.round((limitBytes / 2 ** 20) * 10) / 10;
  return new AppError("PAYLOAD_TOO_LARGE", { values: { megabytes }, field });
}
