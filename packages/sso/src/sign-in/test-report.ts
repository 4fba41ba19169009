import { AppError } from "@roster/auth/errors/app-error";
import { tenantSteps } from "@roster/auth/gate/use-case";
import { oneTimeTokens } from "@roster/auth/identity/one-time";
import { itemInput } from "@roster/auth/input/fields";
import { z } from "zod";

const KEPT_MINUTES = 30;
const MOST_CLAIMS = 100;
const LONGEST_TEXT = 500;

const reportSchema = z.object({
  outcome: z.string().describe("`passed`, or the failure"),
  reason: z.string().optional().describe("In the provider's words, or the library's"),
  email: z.string().optional().describe("The address that was read from the claims"),
  claims: z.record(z.string(), z.string()),
});

type TestReport = z.infer<typeof reportSchema>;
export type Findings = Omit<TestReport, "outcome" | "claims"> & {
  claims?: Record<string, unknown>;
};

/** Claims are personal, so they are kept sealed and briefly. */
const reports = oneTimeTokens<TestReport & { organizationId: string }>("sso-report", KEPT_MINUTES);

const asText = (value: unknown): string =>
  Array.isArray(value)
    ? value.map(asText).join(", ")
    : typeof value === "string"
      ? value
      : JSON.stringify(value);

export function fileReport(
  organizationId: string,
  outcome: string,
  { claims = {}, ...findings }: Findings,
) {
  const shown = Object.entries(claims)
    .filter(([, value]) => value !== undefined)
    .slice(0, MOST_CLAIMS)
    .map(([name, value]) => [name.slice(0, LONGEST_TEXT), asText(value).slice(0, LONGEST_TEXT)]);
  return reports.issue({ organizationId, outcome, ...findings, claims: Object.fromEntries(shown) });
}

export const getTestReport = tenantSteps("sso:manage", { writes: false })
  .route({
    method: "GET",
    path: "/organizations/{organizationId}/sso/tests/{id}",
    summary: "Read what a test of the connection found",
  })
  .input(itemInput)
  .output(reportSchema)
  .handler(async ({ input: { organizationId, id } }) => {
    const report = await reports.read(id);
    if (report?.organizationId !== organizationId) throw new AppError("NOT_FOUND");
    return report;
  });
