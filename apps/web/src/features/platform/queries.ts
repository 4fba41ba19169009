import { useQueryClient } from "@tanstack/react-query";
import type { Api, Query, UrlQuery } from "@/lib/query";

const DETAIL_ROWS = 10;

function platformQuery<Data>(
  name: string,
  input: object,
  read: (api: Api["platform"]) => Promise<Data>,
): Query<Data> {
  return { key: ["platform", name, input], read: (api) => read(api.platform) };
}

export const usersQuery = ({ q, cursor }: UrlQuery) =>
  platformQuery("users", { q, cursor }, (api) => api.searchUsers({ q, cursor }));

export const organizationsQuery = ({ q, cursor }: UrlQuery) =>
  platformQuery("organizations", { q, cursor }, (api) => api.searchOrganizations({ q, cursor }));

export const logQuery = (cursor?: string, targetId?: string) => {
  const input = { cursor, targetId, limit: targetId ? DETAIL_ROWS : undefined };
  return platformQuery("log", input, (api) => api.listPlatformEvents(input));
};

export const overviewQuery = platformQuery("overview", {}, (api) => api.getOverview());

export const healthQuery = platformQuery("health", {}, (api) => api.getHealth());

export const userQuery = (id: string) =>
  platformQuery("user", { id }, (api) => api.getUser({ id }));

export const organizationQuery = (id: string) =>
  platformQuery("organization", { id }, (api) => api.getOrganization({ id }));

export const membershipsQuery = (of: "userId" | "organizationId", id: string, cursor?: string) =>
  platformQuery("memberships", { id, cursor }, (api) =>
    api.listMemberships({ of, id, cursor, limit: DETAIL_ROWS }),
  );

export const securityEventsQuery = (userId: string, cursor?: string) =>
  platformQuery("security", { userId, cursor }, (api) =>
    api.listUserSecurityEvents({ userId, cursor, limit: DETAIL_ROWS }),
  );

export const activityQuery = (organizationId: string, cursor?: string) =>
  platformQuery("activity", { organizationId, cursor }, (api) =>
    api.listOrganizationActivity({ organizationId, cursor, limit: DETAIL_ROWS }),
  );

export const waitlistQuery = ({ q, cursor, status }: UrlQuery) => {
  const input = { q, cursor, approved: status === "approved" };
  return platformQuery("waitlist", input, (api) => api.listWaitlist(input));
};

export const failedJobsQuery = platformQuery("jobs", {}, (api) => api.listFailedJobs());

export const mailQuery = platformQuery("mail", {}, (api) => api.getMailStatus());

export function usePlatformRefetch() {
  const queryClient = useQueryClient();
  return () => queryClient.invalidateQueries({ queryKey: ["platform"] });
}
