/** Each use case with `.meta({ tool })`, as MCP describes it. */
import { type AnyProcedure, type AnyRouter, traverseContractProcedures } from "@orpc/server";
import { ZodToJsonSchemaConverter } from "@orpc/zod/zod4";
import type { UseCaseMeta } from "@roster/auth/gate/use-case";
import { SetupError } from "@roster/config/setup-error";

type JsonSchema = { type?: unknown; properties?: Record<string, unknown>; required?: string[] };

const converter = new ZodToJsonSchemaConverter();

const schemaOf = (schema: unknown, strategy: "input" | "output") =>
  (schema ? converter.convert(schema as never, { strategy })[1] : {}) as JsonSchema;

/** The connection names the organization. */
function withoutOrganization({ properties = {}, required = [], ...schema }: JsonSchema) {
  const { organizationId: _, ...own } = properties;
  return { ...schema, properties: own, required: required.filter((name) => name in own) };
}

function toTool(useCase: AnyProcedure, path: readonly string[]) {
  const { route, meta, inputSchema, outputSchema } = useCase["~orpc"];
  const { tool: description, rule, uploadBytes } = meta as UseCaseMeta;
  const name = path.join("_").replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
  const [input, output] = [schemaOf(inputSchema, "input"), schemaOf(outputSchema, "output")];
  if (
    !rule ||
    uploadBytes ||
    route.outputStructure === "detailed" ||
    input.type !== "object" ||
    output.type !== "object"
  )
    throw new SetupError(
      `${path.join(".")} cannot be a tool. A tool is a use case of an organization, whose input and output are objects without files.`,
    );
  return {
    name,
    useCase,
    rule,
    title: route.summary,
    description,
    input: withoutOrganization(input),
    output,
    annotations: {
      readOnlyHint: !rule.writes,
      // Only a POST adds without overwriting.
      destructiveHint: rule.writes && route.method !== "POST",
    },
  };
}

export type Tool = ReturnType<typeof toTool>;

export function toolsOf(router: AnyRouter) {
  const tools: Tool[] = [];
  traverseContractProcedures({ router, path: [] }, ({ contract, path }) => {
    const useCase = contract as AnyProcedure;
    if ((useCase["~orpc"].meta as UseCaseMeta).tool) tools.push(toTool(useCase, path));
  });
  return tools;
}
