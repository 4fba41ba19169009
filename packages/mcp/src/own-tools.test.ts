/** Tools as an adopter might write them, mistakes included. */
import { tenantMutation, tenantQuery, tenantSteps, userQuery } from "@roster/auth/gate/use-case";
import { organizationInput } from "@roster/auth/input/fields";
import { env } from "@roster/config/env";
import { isInstalled } from "@roster/config/features";
import { createCast, createKey } from "@roster/testing/people";
import { expect, test } from "vitest";
import { z } from "zod";
import { assistantWith, connectAssistant } from "./assistant.testing";
import { serveMcp } from "./serve";
import { toolsOf } from "./tools";

Object.assign(env(), { MCP_ENABLED: true, BILLING_ENABLED: isInstalled("billing") });
const { team, owner } = await createCast();
const none = z.object({});
const toolOf = (builder, { input = organizationInput, output = none, run = () => ({}) } = {}) =>
  builder.meta({ tool: "Does it." }).input(input).output(output).handler(run);
const using = (bearer, tools) => assistantWith(bearer, (request) => serveMcp(request, tools));
const [reading, writing] = [tenantQuery("member:read"), tenantMutation("member:update")];

test.each([
  ["tenantQuery", toolOf(userQuery)],
  [
    ".input()",
    reading
      .meta({ tool: "Does it." })
      .output(none)
      .handler(() => ({})),
  ],
  [".output()", toolOf(reading, { output: z.array(none) })],
  ["file", toolOf(writing, { input: organizationInput.extend({ scan: z.file() }) })],
  ["read permission", toolOf(tenantMutation("member:read"))],
])(
  "a use case that cannot be a tool is named with its cause, %s, and the others stay",
  (cause, bad) => {
    const faults = [];
    const tools = toolsOf({ bad, getPDFUrl: toolOf(reading) }, ({ message }) =>
      faults.push(message),
    );
    expect(tools.map(({ name }) => name)).toEqual(["get_pdf_url"]);
    expect(faults).toEqual([expect.stringMatching(/^bad cannot be a tool/)]);
    expect(faults[0]).toContain(cause);
    expect(() => toolsOf({ bad })).toThrow(cause);
  },
);

test("the second tool of one name is a fault", () => {
  const list = toolOf(reading);
  expect(() => toolsOf({ invoice: { linesList: list }, invoiceLines: { list } })).toThrow(
    /invoiceLines.list cannot be a tool: .*invoice_lines_list/,
  );
});

test("a write is destructive unless it answers that it has created something", () => {
  const post = (successStatus) => toolOf(writing.route({ method: "POST", successStatus }));
  const tools = toolsOf({ send: post(), create: post(201) });
  expect(tools.map(({ annotations }) => annotations.destructiveHint)).toEqual([true, false]);
});

test("a query that writes fails for a read-only connection", async () => {
  const write = ({ db }) => db.group.createMany({ data: { name: "New", key: "new" } });
  const tools = toolsOf({
    query: toolOf(reading, { run: ({ context }) => write(context.tenant) }),
    steps: toolOf(tenantSteps("member:read", { writes: false }), {
      run: ({ context }) => context.transact(write),
    }),
  });
  const reader = using((await connectAssistant(owner, team, { mayWrite: false })).bearer, tools);
  for (const name of ["query", "steps"]) expect(await reader.use(name)).toBeTypeOf("string");
  expect((await owner.get(`${team.path}/groups`)).body.items).toEqual([]);
  expect(await using((await connectAssistant(owner, team)).bearer, tools).use("query")).toEqual({});
});

test("a bigint is sent as the string that its schema promises", async () => {
  const sum = toolOf(reading, {
    output: z.object({ total: z.bigint() }),
    run: () => ({ total: 5n }),
  });
  const { bearer } = await connectAssistant(owner, team);
  expect(await using(bearer, toolsOf({ sum })).use("sum")).toEqual({ total: "5" });
});

test.runIf(isInstalled("api-keys") && isInstalled("billing"))(
  "what is closed to assistants is no tool for a key",
  async () => {
    const { key } = await createKey(owner, team, { permissions: ["audit:read", "credit:spend"] });
    const tools = toolsOf({
      look: toolOf(tenantQuery("audit:read")),
      spend: toolOf(tenantMutation("credit:spend")),
    });
    expect(await using(key, tools).names()).toEqual(["look"]);
  },
);
