import { recordAudit } from "@roster/auth/audit/record-audit";
import { tenantMutation, tenantQuery } from "@roster/auth/gate/use-case";
import { groupSchema, presentGroup } from "@roster/auth/groups/group";
import { itemInput, organizationInput, requireItem } from "@roster/auth/input/fields";
import { alphabetical, pageInput, pageOf } from "@roster/auth/input/paging";
import { groupTarget, withRoles } from "@roster/auth/members/group-people";
import { ROLES } from "@roster/config/roles";
import { z } from "zod";
import { asDirectory, noDirectory } from "./connection";
import { syncRoles } from "./sync/mapped-roles";
import { entryIdsIn } from "./sync/placements";

const path = "/organizations/{organizationId}/scim/groups";
const byName = alphabetical("id", "asc", "key");

const mappedSchema = groupSchema.extend({ role: z.string().nullable() });

export type MappedGroup = z.infer<typeof mappedSchema>;

export const listMappings = tenantQuery("scim:manage")
  .route({ method: "GET", path, summary: "List the directory's groups, with their roles" })
  .input(organizationInput.extend(pageInput))
  .output(pageOf(mappedSchema))
  .handler(async ({ input, context: { tenant } }) => {
    const groups = await tenant.db.group.findMany({
      ...byName.query(input, { scimGroup: { isNot: null } }),
      include: { ...withRoles, scimGroup: true },
    });
    return byName.page(input, groups, (group) => ({
      ...presentGroup(group),
      role: group.scimGroup?.role ?? null,
    }));
  });

export const mapGroup = tenantMutation("scim:manage")
  .route({
    method: "PATCH",
    path: `${path}/{id}`,
    summary: "Give everyone in a directory's group a role",
  })
  .input(
    itemInput
      .extend({ role: z.enum(ROLES.filter((role) => role !== "owner")).nullable() })
      .strict(),
  )
  .output(mappedSchema)
  .handler(async ({ input: { id, role }, context: { tenant } }) => {
    const { db } = tenant;
    const { group, role: before } = await requireItem(id, () =>
      db.scimGroup.findFirst({ where: { id }, include: { group: { include: withRoles } } }),
    );
    if (role !== before) {
      if (!group.isManaged) throw noDirectory();
      await db.scimGroup.updateMany({ where: { id }, data: { role } });
      await recordAudit(tenant, {
        action: role ? "scim.group.map" : "scim.group.unmap",
        target: groupTarget(group),
        before: { role: before },
        after: { role },
      });
      await asDirectory(tenant, async (directory) =>
        syncRoles(directory, await entryIdsIn(directory, id)),
      );
    }
    return { ...presentGroup(group), role };
  });
