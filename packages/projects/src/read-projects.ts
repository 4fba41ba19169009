import { tenantQuery } from "@roster/auth/gate/use-case";
import { itemInput, organizationInput, searchSchema } from "@roster/auth/input/fields";
import { keyset, pageInput, pageOf } from "@roster/auth/input/paging";
import { newestMatches, sql } from "@roster/db";
import { presentProject, projectSchema, requireProject, withPeople } from "./project";

const newestFirst = keyset("id", "desc");

export const listProjects = tenantQuery("project:read")
  .meta({ tool: "List or search the projects that you can see, newest first." })
  .route({
    method: "GET",
    path: "/organizations/{organizationId}/projects",
    summary: "List the projects that the caller can see",
  })
  .input(organizationInput.extend({ ...pageInput, q: searchSchema }))
  .output(pageOf(projectSchema))
  .handler(async ({ input, context: { tenant } }) => {
    const matching = await newestMatches(tenant.db, sql`app.searchable_projects()`, input);
    const projects = await tenant.db.project.findMany({
      ...newestFirst.query(input, matching),
      include: withPeople,
    });
    return newestFirst.page(input, projects, (project) => presentProject(tenant, project));
  });

export const getProject = tenantQuery("project:read")
  .meta({ tool: "Read one project, and whom it is shared with." })
  .route({
    method: "GET",
    path: "/organizations/{organizationId}/projects/{id}",
    summary: "Read a project",
  })
  .input(itemInput)
  .output(projectSchema)
  .handler(async ({ input, context: { tenant } }) =>
    presentProject(tenant, await requireProject(tenant, input.id)),
  );
