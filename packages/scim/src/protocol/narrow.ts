import { type Attribute, nameOf } from "./attributes";
import type { Filter } from "./parse-filter";

/** For each attribute that an index has, the database's filter for one value of it. */
export type Indexes<Where> = Record<string, (value: never) => Where>;

const TIME_COLUMNS: Record<string, string> = {
  "meta.created": "createdAt",
  "meta.lastModified": "updatedAt",
};
const TIME_OPERATORS: Record<string, string> = {
  eq: "equals",
  gt: "gt",
  ge: "gte",
  lt: "lt",
  le: "lte",
};

/** What the database can say of a filter: all that match, and unless `isExact` others too. */
export function narrow<Where extends object>(
  filter: Filter,
  indexes: Indexes<Where>,
  within: Attribute[] = [],
): { where?: Where; isExact: boolean } {
  if ("parts" in filter) {
    const parts = filter.parts.map((part) => narrow(part, indexes, within));
    const known = parts.flatMap(({ where }) => where ?? []);
    if (known.length < (filter.op === "or" ? parts.length : 1)) return { isExact: false };
    // Within brackets, one and the same value must pass all parts.
    const isExact =
      parts.every((part) => part.isExact) && (filter.op === "or" || within.length === 0);
    return { where: { [filter.op.toUpperCase()]: known } as Where, isExact };
  }
  if (filter.op === "some") return narrow(filter.part, indexes, [...within, ...filter.path]);
  if (!("value" in filter)) return { isExact: false };

  const name = nameOf([...within, ...filter.path]);
  const [column, operator] = [TIME_COLUMNS[name], TIME_OPERATORS[filter.op]];
  if (column && operator)
    return { where: { [column]: { [operator]: filter.value } } as Where, isExact: true };
  const where = filter.op === "eq" ? indexes[name]?.(filter.value as never) : undefined;
  return { where, isExact: Boolean(where) };
}
