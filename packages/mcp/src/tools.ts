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
  return {
    ...schema,
    additionalProperties: false,
    properties: own,
    required: required.filter((name) => name in own),
  };
}

/** `getPDFUrl` in `invoices` is `invoices_get_pdf_url`. */
const nameOf = (path: readonly string[]) =>
  path
    .join("_")
    .replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/g, "_")
    .toLowerCase();

function toTool(useCase: AnyProcedure, path: readonly string[], others: { name: string }[]) {
  const { route, meta, inputSchema, outputSchema } = useCase["~orpc"];
  const { tool: description, rule, uploadBytes } = meta as UseCaseMeta;
  const [input, output] = [schemaOf(inputSchema, "input"), schemaOf(outputSchema, "output")];
  const fault = (cause: string) => new SetupError(`${path.join(".")} cannot be a tool: ${cause}.`);
  if (!rule) throw fault("start it from tenantQuery, tenantMutation or tenantSteps");
  if (rule.writes && rule.permission.endsWith(":read"))
    throw fault("a write under a read permission is the person's own, so give it another");
  const hasFile = JSON.stringify([input, output]).includes('"contentMediaType"');
  if (hasFile || uploadBytes || route.outputStructure === "detailed")
    throw fault("it takes or gives a file");
  if (input.type !== "object") throw fault("its .input() must be one z.object");
  if (output.type !== "object") throw fault("its .output() must be one z.object");
  const name = nameOf(path);
  if (others.some((other) => other.name === name)) throw fault(`another is called ${name}`);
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
      // Only what answers "Created" surely adds without overwriting.
      destructiveHint: rule.writes && route.successStatus !== 201,
    },
  };
}

export type Tool = ReturnType<typeof toTool>;

/** With `onFault`, a use case that cannot be a tool is left out, and the others are served. */
export function toolsOf(router: AnyRouter, onFault?: (error: unknown) => void) {
  const tools: Tool[] = [];
  traverseContractProcedures({ router, path: [] }, ({ contract, path }) => {
    const useCase = contract as AnyProcedure;
    try {
      if ((useCase["~orpc"].meta as UseCaseMeta).tool) tools.push(toTool(useCase, path, tools));
    } catch (error) {
      if (!onFault) throw error;
      onFault(error);
    }
  });
  return tools;
}
