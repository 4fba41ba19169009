import { listAuditEvents } from "@roster/auth/audit/list-audit-events";
import { getImportProgress } from "@roster/auth/invitations/import/get-import-progress";
import { importInvitations } from "@roster/auth/invitations/import/import-invitations";
import { inviteMember } from "@roster/auth/invitations/invite-member";
import { acceptInvitation } from "@roster/auth/invitations/invitee/accept-invitation";
import { declineInvitation } from "@roster/auth/invitations/invitee/decline-invitation";
import { listInvitations } from "@roster/auth/invitations/list-invitations";
import { resendInvitation } from "@roster/auth/invitations/resend-invitation";
import { revokeInvitation } from "@roster/auth/invitations/revoke-invitation";
import { getMe } from "@roster/auth/me/get-me";
import { listOrganizations } from "@roster/auth/me/list-organizations";
import { setActiveOrganization } from "@roster/auth/me/set-active-organization";
import { listMembers } from "@roster/auth/members/list-members";
import { createOrganization } from "@roster/auth/organizations/create-organization";
import { getOrganization } from "@roster/auth/organizations/get-organization";
import { getOverview } from "@roster/auth/organizations/get-overview";

/** Every use case that HTTP can reach. */
export const router = {
  me: { get: getMe, setActiveOrganization },
  organizations: {
    list: listOrganizations,
    create: createOrganization,
    get: getOrganization,
    overview: getOverview,
  },
  members: { list: listMembers },
  invitations: {
    list: listInvitations,
    create: inviteMember,
    resend: resendInvitation,
    revoke: revokeInvitation,
    import: importInvitations,
    importProgress: getImportProgress,
    accept: acceptInvitation,
    decline: declineInvitation,
  },
  audit: { list: listAuditEvents },
};

export type Router = typeof router;
