import { recordAudit } from "@roster/auth/audit/record-audit";
import { ownerIdOf } from "@roster/auth/gate/ownership";
import { tenantMutation } from "@roster/auth/gate/use-case";
import { organizationInput } from "@roster/auth/input/fields";
import {
  aboutProject,
  presentProject,
  projectFields,
  projectSchema,
  requireProject,
} from "./project";
import { shareWith, wantedAccess } from "./sharing";

export const createProject = tenantMutation("project:write")
  .route({
    method: "POST",
    path: "/organizations/{organizationId}/projects",
    successStatus: 201,
    summary: "Create a project",
  })
  .input(organizationInput.extend(projectFields.shape).strict())
  .output(projectSchema)
  .handler(async ({ input, context: { tenant } }) => {
    const { name, description } = input;
    const { visibility, sharedWith } = wantedAccess(
      tenant,
      { visibility: "organization", sharedWith: [] },
      input,
    );

    // The database stamps the organization.
    const { id } = await tenant.db.project.create({
      data: { name, description, visibility, ownerId: ownerIdOf(tenant) },
    });
    await shareWith(tenant, id, [], sharedWith);

    const project = await requireProject(tenant, id);
    await recordAudit(tenant, {
      action: "project.create",
      ...aboutProject(project),
      after: { name, visibility, sharedWith },
    });
    return presentProject(tenant, project);
  });
