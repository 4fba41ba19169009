import type { AnyProcedure } from "@orpc/server";
import { z } from "zod";

const mended = new WeakSet<object>();

/**
 * Zod fills in a field's default even after `.partial()`, so a PATCH of one field would reset the
 * others. This has the use case's schema leave out the optional fields that the caller left out.
 * oRPC shows no middleware both the raw and the parsed input, so the schema itself is wrapped.
 */
export function keepOmittedFields({ "~orpc": definition }: AnyProcedure) {
  const schema = definition.inputSchema;
  if (definition.route.method !== "PATCH" || !(schema instanceof z.ZodObject) || mended.has(schema))
    return;
  const standard = schema["~standard"];

  async function validate(input: Record<string, unknown>) {
    const result = await standard.validate(input);
    if (result.issues) return result;
    const isWanted = (name: string) =>
      input[name] !== undefined || !((schema as z.ZodObject).shape[name] instanceof z.ZodOptional);
    return {
      value: Object.fromEntries(Object.entries(result.value).filter(([name]) => isWanted(name))),
    };
  }

  definition.inputSchema = Object.create(schema, {
    "~standard": { value: { ...standard, validate } },
  });
  mended.add(definition.inputSchema);
}
