import { ProjectsPage } from "@/features/projects/projects-page";
import { projectsQuery } from "@/features/projects/queries";
import { withMessages } from "@/i18n/with-messages";
import { requireOrganization } from "@/lib/server/organization";
import { Prefetched } from "@/lib/server/prefetched";
import { readQuery } from "@/lib/server/request";
import { titled } from "@/lib/server/title";

export const generateMetadata = titled("projects.title");

async function Page({ params, searchParams }: PageProps<"/org/[slug]/projects">) {
  const { id } = await requireOrganization(params, "project:read");
  return (
    <Prefetched queries={[projectsQuery(id, await readQuery(searchParams))]}>
      <ProjectsPage />
    </Prefetched>
  );
}

export default withMessages(Page, ["projects"]);
