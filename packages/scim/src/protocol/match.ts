import { foldCase } from "@roster/auth/groups/group";
import type { Attribute } from "./attributes";
import type { Spend } from "./budget";
import type { Comparison, Filter } from "./parse-filter";
import { isObject, listOf } from "./values";

const valuesAt = (from: unknown, path: Attribute[]) =>
  path.reduce<unknown[]>(
    (values, { name }) => values.flatMap((value) => (isObject(value) ? listOf(value[name]) : [])),
    [from],
  );

function comparable({ type, caseExact }: Attribute, value: unknown) {
  if (type === "dateTime") return new Date(value as string).getTime();
  return caseExact ? String(value) : foldCase(String(value));
}

function passes({ op, path, value }: Comparison, stored: unknown) {
  const attribute = path.at(-1) as Attribute;
  const [has, asked] = [comparable(attribute, stored), comparable(attribute, value)];
  switch (op) {
    case "eq":
      return has === asked;
    case "ne":
      return has !== asked;
    case "co":
      return `${has}`.includes(`${asked}`);
    case "sw":
      return `${has}`.startsWith(`${asked}`);
    case "ew":
      return `${has}`.endsWith(`${asked}`);
    case "gt":
      return has > asked;
    case "ge":
      return has >= asked;
    case "lt":
      return has < asked;
    case "le":
      return has <= asked;
  }
}

export function matches(filter: Filter, resource: unknown, spend: Spend): boolean {
  spend();
  switch (filter.op) {
    case "and":
      return filter.parts.every((part) => matches(part, resource, spend));
    case "or":
      return filter.parts.some((part) => matches(part, resource, spend));
    case "not":
      return !matches(filter.part, resource, spend);
    case "pr": {
      const values = valuesAt(resource, filter.path);
      for (const _ of values) spend();
      return values.length > 0;
    }
    case "some":
      return valuesAt(resource, filter.path).some((value) => matches(filter.part, value, spend));
    default: {
      const values = valuesAt(resource, filter.path);
      for (const value of values) spend(`${value}${filter.value}`.length);
      return (
        values.some((value) => passes(filter, value)) || (filter.op === "ne" && values.length === 0)
      );
    }
  }
}

export function mentions(filter: Filter, attribute: string): boolean {
  if ("path" in filter) return filter.path[0]?.name === attribute;
  return ("parts" in filter ? filter.parts : [filter.part]).some((part) =>
    mentions(part, attribute),
  );
}
