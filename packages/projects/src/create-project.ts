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
import { OPEN, share, wantedAccess } from "./sharing";

export const createProject = tenantMutation("project:write")
  .meta({ tool: "Create a project, and choose who can see it." })
  .route({
    method: "POST",
    path: "/organizations/{organizationId}/projects",
    successStatus: 201,
    summary: "Create a project",
  })
  .input(
    organizationInput
      .extend(projectFields.shape)
      .strict()
      .meta({ examples: [{ name: "Website" }] }),
  )
  .output(projectSchema)
  .handler(async ({ input, context: { tenant } }) => {
    const { name, description } = input;
    const access = wantedAccess(tenant, OPEN, input);
    const { visibility, sharedWith, sharedWithGroups } = access;

    // The database stamps the organization.
    const { id } = await tenant.db.project.create({
      data: { name, description, visibility, ownerId: ownerIdOf(tenant) },
    });
    await share(tenant, { id, name }, OPEN, access);

    const project = await requireProject(tenant, id);
    await recordAudit(tenant, {
      action: "project.create",
      ...aboutProject(project),
      after: {
        name,
        visibility,
        sharedWith,
        ...(sharedWithGroups.length > 0 && { sharedWithGroups }),
      },
    });
    return presentProject(tenant, project);
  });
