import { config } from "@roster/config";
import { z } from "zod";
import type { Tenant } from "../gate/tenant";
import { tenantMutation } from "../gate/use-case";
import { idsSchema, itemInput, nameSchema, organizationInput } from "../input/fields";
import { requireCustomRoles } from "../members/assign-custom-roles";
import type { GroupRow } from "../members/group-people";
import { dissolveGroup, foundGroup, renameGroup, setGroupRoles } from "./change-group";
import { GROUPS, groupSchema, presentGroup, requireGroup } from "./group";

const customRoleIds = idsSchema(config.limits.customRoles).optional();

async function withRolesSet(tenant: Tenant, group: GroupRow, ids: string[] | undefined) {
  if (ids) await setGroupRoles(tenant, group, await requireCustomRoles(tenant, ids));
  return presentGroup(await requireGroup(tenant, group.id));
}

export const createGroup = tenantMutation("member:update")
  .meta({ tool: "Make a group of members, which starts empty." })
  .route({ method: "POST", path: GROUPS, successStatus: 201, summary: "Make a group" })
  .input(organizationInput.extend({ name: nameSchema, customRoleIds }).strict())
  .output(groupSchema)
  .handler(async ({ input, context: { tenant } }) =>
    withRolesSet(tenant, await foundGroup(tenant, input.name), input.customRoleIds),
  );

export const updateGroup = tenantMutation("member:update")
  .route({
    method: "PATCH",
    path: `${GROUPS}/{id}`,
    summary: "Rename a group, or change its custom roles",
  })
  .input(itemInput.extend({ name: nameSchema.optional(), customRoleIds }).strict())
  .output(groupSchema)
  .handler(async ({ input, context: { tenant } }) => {
    const group = await requireGroup(tenant, input.id);
    const { name = group.name } = input;
    await renameGroup(tenant, group, name);
    return withRolesSet(tenant, { ...group, name }, input.customRoleIds);
  });

export const deleteGroup = tenantMutation("member:update")
  .route({
    method: "DELETE",
    path: `${GROUPS}/{id}`,
    summary: "Delete a group, ending all that it gave",
  })
  .input(itemInput)
  .output(z.object({ id: z.string() }))
  .handler(async ({ input: { id }, context: { tenant } }) => {
    await dissolveGroup(tenant, await requireGroup(tenant, id));
    return { id };
  });
