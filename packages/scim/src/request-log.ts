import { unescape as unescapeQuery } from "node:querystring";
import { AppError, type ErrorCode, type ErrorDetails } from "@roster/auth/errors/app-error";
import { log } from "@roster/config/log";
import { daysAgo, MINUTE_MS } from "@roster/config/time";
import type { ScimToken } from "@roster/db";
import { announce } from "@roster/db/live";
import { systemDb } from "@roster/db/system";
import { echo } from "./protocol/faults";
import { BASE_PATH } from "./protocol/messages";

const DAYS_KEPT = 30;
const ROWS_KEPT = 50_000;

export type StoredProblem = Pick<ErrorDetails, "reason" | "values" | "message"> & {
  code: ErrorCode;
};

function stored(error: unknown, status: number): StoredProblem {
  if (!(error instanceof AppError)) {
    const code =
      status < 500
        ? "BAD_REQUEST"
        : status === 503
          ? "SERVICE_UNAVAILABLE"
          : "INTERNAL_SERVER_ERROR";
    return { code };
  }
  const { reason, values, message } = error.details;
  return { code: error.code, reason, values, message };
}

/** Outside the request's transaction, since a failure has undone that. It never fails the request. */
export async function logRequest(
  token: ScimToken,
  { method, url }: Request,
  status: number,
  subject?: string,
  error?: unknown,
) {
  const db = systemDb();
  const { organizationId, id: tokenId } = token;
  const { pathname, search } = new URL(url);
  const path = echo(unescapeQuery(pathname.replace(BASE_PATH, "") + search.replaceAll("+", " ")));
  const problem = error ? { ...stored(error, status) } : undefined;
  try {
    // Nothing limits these two, so a line a minute stands for all.
    const lastMinute = {
      organizationId,
      tokenId,
      status,
      createdAt: { gt: new Date(Date.now() - MINUTE_MS) },
    };
    if ([401, 429].includes(status) && (await db.scimRequest.findFirst({ where: lastMinute })))
      return;
    await db.scimRequest.createMany({
      data: {
        organizationId,
        tokenId,
        method,
        path,
        status,
        subject,
        problem,
        hasProblem: Boolean(problem),
      },
    });
    if (problem) await announce(db, { organizationId, topics: ["scim"] });
  } catch (err) {
    log().error({ err }, "A directory's request could not be logged");
  }
}

export async function clearOldRequests() {
  const requests = systemDb().scimRequest;
  await requests.deleteMany({
    where: { createdAt: { lt: daysAgo(DAYS_KEPT) } },
  });
  const busy = await requests.groupBy({
    by: ["organizationId"],
    having: { id: { _count: { gt: ROWS_KEPT } } },
  });
  for (const { organizationId } of busy) {
    const firstToGo = await requests.findFirst({
      where: { organizationId },
      orderBy: { createdAt: "desc" },
      skip: ROWS_KEPT,
    });
    if (firstToGo)
      await requests.deleteMany({
        where: { organizationId, createdAt: { lte: firstToGo.createdAt } },
      });
  }
}
