import { messageOf } from "@roster/auth/errors/problem";
import { tenantQuery } from "@roster/auth/gate/use-case";
import { flagSchema, organizationInput } from "@roster/auth/input/fields";
import { keyset, pageInput, pageOf } from "@roster/auth/input/paging";
import { z } from "zod";
import type { StoredProblem } from "./request-log";

const newestFirst = keyset("id", "desc");

const requestSchema = z.object({
  id: z.string(),
  tokenName: z.string(),
  method: z.string(),
  path: z.string(),
  status: z.int(),
  subject: z.string().nullable().describe("The user name or group that it was about"),
  problem: z.string().nullable(),
  createdAt: z.date(),
});

export type RequestItem = z.infer<typeof requestSchema>;

export const listRequests = tenantQuery("scim:manage")
  .route({
    method: "GET",
    path: "/organizations/{organizationId}/scim/requests",
    summary: "Read the directory's requests",
  })
  .input(organizationInput.extend({ ...pageInput, problemsOnly: flagSchema }))
  .output(pageOf(requestSchema))
  .handler(async ({ input, context: { tenant } }) => {
    const rows = await tenant.db.scimRequest.findMany({
      ...newestFirst.query(input, { hasProblem: input.problemsOnly || undefined }),
      include: { token: { select: { name: true } } },
    });
    return newestFirst.page(input, rows, (row) => {
      const problem = row.problem as StoredProblem | null;
      return {
        ...row,
        tokenName: row.token.name,
        problem: problem && messageOf(problem.code, problem),
      };
    });
  });
