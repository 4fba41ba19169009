/** Flattens the OpenAPI document into what the reference page lists. */

interface Schema {
  type?: string;
  format?: string;
  const?: unknown;
  enum?: unknown[];
  default?: unknown;
  description?: string;
  contentMediaType?: string;
  items?: Schema;
  anyOf?: Schema[];
  required?: string[];
  properties?: Record<string, Schema>;
}

interface Body {
  content?: Record<string, { schema?: Schema }>;
}

interface Operation {
  operationId: string;
  summary: string;
  tags: string[];
  "x-permission"?: string;
  security: object[];
  parameters?: { name: string; in: string; required?: boolean; schema: Schema }[];
  requestBody?: Body;
  responses: Record<string, Body>;
}

export interface Document {
  servers: { url: string }[];
  paths: Record<string, Record<string, Operation>>;
  components: { responses: Record<string, { description: string }> };
}

export interface FieldRow {
  name: string;
  type: string;
  isRequired?: boolean;
  description?: string;
}

function typeOf(schema: Schema): string {
  if (schema.anyOf) return [...new Set(schema.anyOf.map(typeOf))].join(" | ");
  if (schema.enum || schema.const)
    return (schema.enum ?? [schema.const]).map((value) => JSON.stringify(value)).join(" | ");
  if (schema.items) return `array of ${typeOf(schema.items)}`;
  return schema.contentMediaType ? "file" : (schema.format ?? schema.type ?? "any");
}

function rowsOf(name: string, schema: Schema, isRequired?: boolean): FieldRow[] {
  const type =
    typeOf(schema) + (schema.default === undefined ? "" : ` = ${JSON.stringify(schema.default)}`);
  const inner = schema.items ?? schema.anyOf?.find(({ properties }) => properties) ?? schema;
  return [
    { name, type, isRequired, description: schema.description },
    ...fieldsOf(inner, `${name}${schema.items ? "[]" : ""}.`),
  ];
}

function fieldsOf({ properties = {}, required = [] }: Schema, prefix = ""): FieldRow[] {
  return Object.entries(properties).flatMap(([name, schema]) =>
    rowsOf(prefix + name, schema, required.includes(name)),
  );
}

function bodyOf(body?: Body) {
  const [mediaType, media] = Object.entries(body?.content ?? {})[0] ?? [];
  return { mediaType, fields: fieldsOf(media?.schema ?? {}) };
}

export function operationsOf({ paths }: Document) {
  return Object.entries(paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, operation]) => ({
      id: operation.operationId,
      area: operation.tags[0] ?? "",
      method: method.toUpperCase(),
      path,
      summary: operation.summary,
      permission: operation["x-permission"],
      takesKeys: operation.security.some((scheme) => "apiKey" in scheme),
      query: (operation.parameters ?? []).flatMap((parameter) =>
        parameter.in === "query"
          ? rowsOf(parameter.name, parameter.schema, parameter.required)
          : [],
      ),
      request: bodyOf(operation.requestBody),
      response: bodyOf(operation.responses["200"] ?? operation.responses["201"]),
    })),
  );
}

export type ListedOperation = ReturnType<typeof operationsOf>[number];
