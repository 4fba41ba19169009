import { recordAudit } from "@roster/auth/audit/record-audit";
import { assertControls } from "@roster/auth/gate/ownership";
import { tenantMutation } from "@roster/auth/gate/use-case";
import { itemInput } from "@roster/auth/input/fields";
import { z } from "zod";
import { aboutProject, requireProject } from "./project";

export const deleteProject = tenantMutation("project:write")
  .meta({ tool: "Delete a project for good." })
  .route({
    method: "DELETE",
    path: "/organizations/{organizationId}/projects/{id}",
    summary: "Delete a project",
  })
  .input(itemInput)
  .output(z.object({ id: z.string() }))
  .handler(async ({ input: { id }, context: { tenant } }) => {
    const project = await requireProject(tenant, id);
    assertControls(tenant, "project", project);
    await tenant.db.project.delete({ where: { id } });
    await recordAudit(tenant, {
      action: "project.delete",
      ...aboutProject(project),
      before: { name: project.name },
    });
    return { id };
  });
