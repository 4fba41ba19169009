import { readSchemaFiles } from "./migrations/files";

/** From the project's root. */
export const schemaPath = (file: string) => `prisma/schema/${file}`;

export const schemaPaths = () => readSchemaFiles().map(({ path }) => schemaPath(path));

/** Up to the closing brace. */
export const MODEL = /^model (\w+) \{[\s\S]*?(?=^\})/gm;

export const modelsIn = (schema: string) =>
  [...schema.matchAll(MODEL)].map(([body, name = ""]) => ({
    name,
    body,
    table: /@@map\("(.+)"\)/.exec(body)?.[1] ?? name,
  }));
