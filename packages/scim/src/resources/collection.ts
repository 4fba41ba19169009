import type { AppError } from "@roster/auth/errors/app-error";
import type { Directory } from "../connection";
import type { ResourceType } from "../protocol/attributes";
import { createBudget } from "../protocol/budget";
import { fault } from "../protocol/faults";
import { matches, mentions } from "../protocol/match";
import { listBody, MOST_RESULTS } from "../protocol/messages";
import { type Indexes, narrow } from "../protocol/narrow";
import { parseFilter } from "../protocol/parse-filter";
import type { Projection } from "../protocol/projection";
import { isBlank, type Resource } from "../protocol/values";

const MOST_SCANNED = 20_000;
const SCAN_BATCH = 500;
const DEFAULT_COUNT = 100;

/** What the log says of a request besides its outcome. */
export interface Remarks {
  subject?: string;
  /** A part of it that was passed over. */
  passedOver?: AppError;
  /** The entry that it tried to deactivate or delete. */
  leaverId?: string;
}

export interface Call {
  directory: Directory;
  body: unknown;
  remarks: Remarks;
}

/** Users and Groups are served alike. `Where` is Prisma's filter for their table. */
export interface Collection<Where extends object = object> {
  type: ResourceType;
  indexes: Indexes<Where>;
  /** The attribute that lists the other collection. It is read only when it is wanted. */
  relation: string;
  count(directory: Directory, where: Where): Promise<number>;
  find(
    directory: Directory,
    query: { where: Where; skip?: number; take?: number },
    withRelation: boolean,
  ): Promise<Resource[]>;
  /** Returns the id. */
  create(call: Call): Promise<string>;
  replace(call: Call, id: string): Promise<void>;
  patch(call: Call, id: string): Promise<void>;
  delete(call: Call, id: string): Promise<void>;
}

export const OLDEST_FIRST = [{ createdAt: "asc" as const }, { id: "asc" as const }];

/** RFC 7644 has numbers out of range moved into it. */
function numberIn(name: string, given: unknown, fallback: number, [min, max]: [number, number]) {
  if (isBlank(given)) return fallback;
  if (typeof given === "object" || !/^-?\d+$/.test(String(given)))
    throw fault("scimWrongType", { attribute: name, type: "integer" });
  return Math.min(Math.max(Number(given), min), max);
}

export async function list(
  directory: Directory,
  collection: Collection,
  parameter: (name: string) => unknown,
  projection: Projection,
) {
  const { type, indexes, relation } = collection;
  const startIndex = numberIn("startIndex", parameter("startIndex"), 1, [1, 2 ** 30]);
  const take = numberIn("count", parameter("count"), DEFAULT_COUNT, [0, MOST_RESULTS]);
  const text = parameter("filter") ?? "";
  if (typeof text !== "string")
    throw fault("scimWrongType", { attribute: "filter", type: "string" });
  const filter = text ? parseFilter(type, text) : undefined;
  const { where = {}, isExact } = filter ? narrow(filter, indexes) : { isExact: true };

  const candidates = await collection.count(directory, where);
  async function page(total: number, query: { where: object; skip?: number }) {
    const resources =
      total > 0
        ? await collection.find(directory, { ...query, take }, projection.includes(relation))
        : [];
    return listBody(resources.map(projection.apply), total, startIndex);
  }
  if (!filter || isExact) return page(candidates, { where, skip: startIndex - 1 });

  if (candidates > MOST_SCANNED) throw fault("scimFilterTooWide", { max: MOST_SCANNED });
  const ids: unknown[] = [];
  const spend = createBudget();
  for (let skip = 0; skip < candidates; skip += SCAN_BATCH) {
    const batch = await collection.find(
      directory,
      { where, skip, take: SCAN_BATCH },
      mentions(filter, relation),
    );
    spend(JSON.stringify(batch).length);
    ids.push(...batch.filter((resource) => matches(filter, resource, spend)).map(({ id }) => id));
  }
  return page(ids.length, {
    where: { id: { in: ids.slice(startIndex - 1, startIndex - 1 + take) } },
  });
}
