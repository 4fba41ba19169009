import { systemDb } from "@roster/db/system";
import { z } from "zod";
import { accessOf } from "../gate/memberships";
import { userQuery } from "../gate/use-case";
import { keyset, pageInput, pageOf } from "../input/paging";
import { membershipSummarySchema, summarizeMembership } from "../organizations/organization";

const oldestFirst = keyset("id", "asc");

export const listOrganizations = userQuery
  .route({ method: "GET", path: "/organizations", summary: "List the caller's organizations" })
  .input(z.object(pageInput))
  .output(pageOf(membershipSummarySchema))
  .handler(async ({ input, context: { user } }) => {
    const memberships = await systemDb().member.findMany({
      ...oldestFirst.query(input, accessOf(user.id, user.confinedTo)),
      include: { organization: true },
    });
    return oldestFirst.page(input, memberships, summarizeMembership);
  });
