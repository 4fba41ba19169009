import { changesBetween } from "@roster/auth/audit/changes-between";
import { recordAudit } from "@roster/auth/audit/record-audit";
import { assertControls } from "@roster/auth/gate/ownership";
import { tenantMutation } from "@roster/auth/gate/use-case";
import { itemInput } from "@roster/auth/input/fields";
import {
  aboutProject,
  presentProject,
  projectFields,
  projectSchema,
  requireProject,
} from "./project";
import { accessOf, share, wantedAccess } from "./sharing";

export const updateProject = tenantMutation("project:write")
  .meta({ tool: "Change a project. Fields that are left out stay as they are." })
  .route({
    method: "PATCH",
    path: "/organizations/{organizationId}/projects/{id}",
    summary: "Change a project",
  })
  .input(itemInput.extend(projectFields.partial().shape).strict())
  .output(projectSchema)
  .handler(async ({ input, context: { tenant } }) => {
    const { id, name, description } = input;
    const before = await requireProject(tenant, id);
    const access = accessOf(before);
    const wanted = wantedAccess(tenant, access, input);
    const changes = changesBetween({ ...before, ...access }, { name, description, ...wanted });
    if (!changes) return presentProject(tenant, before);

    const { sharedWith, sharedWithGroups, ...data } = changes.after;
    if (sharedWith || sharedWithGroups || data.visibility)
      assertControls(tenant, "project", before);
    await tenant.db.project.update({ where: { id }, data });
    await share(tenant, { id, name: name ?? before.name }, access, wanted);

    const project = await requireProject(tenant, id);
    await recordAudit(tenant, {
      action: "project.update",
      ...aboutProject(project, before),
      ...changes,
    });
    return presentProject(tenant, project);
  });
