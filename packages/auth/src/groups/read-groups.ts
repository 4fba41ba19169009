import type { Transaction } from "@roster/db";
import { tenantQuery } from "../gate/use-case";
import { flagSchema, itemInput, organizationInput, searchSchema } from "../input/fields";
import { alphabetical, pageInput, pageOf } from "../input/paging";
import { withRoles } from "../members/group-people";
import { GROUPS, groupSchema, presentGroup, requireGroup } from "./group";

const byName = alphabetical("id", "asc", "key");

/** It reads every group, of which there is a limited number. */
async function groupsContaining(db: Transaction, q: string) {
  const rows = await db.$queryRaw<{ id: string }[]>`
    SELECT id FROM app.searchable_groups() WHERE strpos(folded, (SELECT app.fold(${q}))) > 0`;
  return { in: rows.map(({ id }) => id) };
}

export const listGroups = tenantQuery("member:read")
  .meta({ tool: "List or search the groups of members." })
  .route({ method: "GET", path: GROUPS, summary: "List groups, by name" })
  .input(
    organizationInput.extend({
      ...pageInput,
      q: searchSchema,
      unmanaged: flagSchema.describe("Leaves out those of a directory"),
    }),
  )
  .output(pageOf(groupSchema))
  .handler(async ({ input, context: { tenant } }) => {
    const { db } = tenant;
    const where = {
      id: input.q ? await groupsContaining(db, input.q) : undefined,
      isManaged: input.unmanaged ? false : undefined,
    };
    const groups = await db.group.findMany({ ...byName.query(input, where), include: withRoles });
    return byName.page(input, groups, presentGroup);
  });

export const getGroup = tenantQuery("member:read")
  .route({ method: "GET", path: `${GROUPS}/{id}`, summary: "Read a group" })
  .input(itemInput)
  .output(groupSchema)
  .handler(async ({ input, context: { tenant } }) =>
    presentGroup(await requireGroup(tenant, input.id)),
  );
