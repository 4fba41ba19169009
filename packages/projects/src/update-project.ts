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
import { accessOf, shareWith, wantedAccess } from "./sharing";

export const updateProject = tenantMutation("project:write")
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
    const changes = changesBetween(
      { ...before, ...access },
      { name, description, ...wantedAccess(tenant, access, input) },
    );
    if (!changes) return presentProject(tenant, before);

    const { sharedWith, ...data } = changes.after;
    if (sharedWith || data.visibility) assertControls(tenant, "project", before);
    await tenant.db.project.update({ where: { id }, data });
    if (sharedWith) await shareWith(tenant, id, access.sharedWith, sharedWith);

    const project = await requireProject(tenant, id);
    await recordAudit(tenant, {
      action: "project.update",
      ...aboutProject(project, before),
      ...changes,
    });
    return presentProject(tenant, project);
  });
