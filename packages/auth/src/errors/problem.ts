import { ORPCError, ValidationError } from "@orpc/server";
import { log } from "@roster/config/log";
import { currentRequest } from "@roster/config/request-scope";
import { classifyFailure, type DatabaseFailure } from "@roster/db";
import { matchLocale, translator } from "@roster/messages";
import { z } from "zod";
import { AppError, ERROR_STATUS, type ErrorCode, type ErrorDetails } from "./app-error";
import { explainIssue } from "./explain-issue";

/** An error as a caller sees it: the JSON body over HTTP, and the result of a server action. */
export interface Problem {
  code: ErrorCode;
  status: number;
  message: string;
  reason?: string;
  fields?: Record<string, string>;
  retryAfterSeconds?: number;
}

const DATABASE_FAILURES: Record<DatabaseFailure, [ErrorCode, ErrorDetails?]> = {
  unavailable: ["SERVICE_UNAVAILABLE"],
  denied: ["FORBIDDEN"],
  lastOwner: ["LAST_OWNER"],
  slugTaken: ["SLUG_TAKEN", { field: "slug" }],
  badText: ["BAD_REQUEST", { reason: "controlCharacters" }],
  outOfRange: ["BAD_REQUEST", { reason: "outOfRange" }],
  unknownReference: ["BAD_REQUEST", { reason: "unknownReference" }],
  stillInUse: ["BAD_REQUEST", { reason: "stillInUse" }],
  duplicate: ["BAD_REQUEST", { reason: "duplicate" }],
  noSuchRow: ["NOT_FOUND"],
};

export function messageOf(code: ErrorCode, { reason, values, message }: ErrorDetails = {}) {
  if (message) return message;
  return translator(matchLocale(currentRequest()?.language))(
    reason ? `errors.reasons.${reason}` : `errors.codes.${code}`,
    values,
  );
}

function inputIssuesOf(error: unknown) {
  if (error instanceof z.ZodError) return error.issues;
  const isBadInput = error instanceof ORPCError && error.code === "BAD_REQUEST";
  if (isBadInput && error.cause instanceof ValidationError) {
    return error.cause.issues as z.core.$ZodIssue[];
  }
}

function describeBadInput(issues: z.core.$ZodIssue[]): Problem {
  const fields = new Map<string, string>();
  for (const issue of issues.slice(0, 20)) {
    // A form has one control for a whole list, so a fault in an element belongs to the list.
    const field = issue.path.filter((part) => typeof part !== "number").join(".") || "body";
    if (!fields.has(field)) fields.set(field, messageOf("BAD_REQUEST", explainIssue(issue)));
  }
  const message = [...fields].map(([field, text]) => `${field}: ${text}`).join(" ");
  return { code: "BAD_REQUEST", status: 400, message, fields: Object.fromEntries(fields) };
}

function toAppError(error: unknown) {
  if (error instanceof AppError) return error;
  const failure = classifyFailure(error);
  const [code, details] = failure ? DATABASE_FAILURES[failure] : ["INTERNAL_SERVER_ERROR" as const];
  return new AppError(code, details);
}

function deservesLog(error: unknown, { code }: AppError) {
  if (error instanceof AppError) return Boolean(error.cause) && ERROR_STATUS[code] >= 500;
  // Also a refusal: the use case should have refused before the database had to.
  return code !== "SLUG_TAKEN";
}

/** Turns anything thrown into what may be shown, and logs what was not expected. */
export function describeError(error: unknown): Problem {
  const issues = inputIssuesOf(error);
  if (issues) return describeBadInput(issues);

  const shown = toAppError(error);
  if (deservesLog(error, shown)) log().error({ err: error }, "A request failed");
  const { code, details } = shown;
  const message = messageOf(code, details);
  return {
    code,
    status: ERROR_STATUS[code],
    message,
    reason: details.reason,
    fields: details.field ? { [details.field]: message } : undefined,
    retryAfterSeconds: details.retryAfterSeconds,
  };
}

/** The code of an error that refuses the caller, as against a fault of ours. It logs nothing. */
export function refusalIn(error: unknown) {
  if (inputIssuesOf(error)) return "BAD_REQUEST";
  const { code } = toAppError(error);
  return ERROR_STATUS[code] < 500 || code === "ORG_NOT_CONFIGURED" ? code : undefined;
}
