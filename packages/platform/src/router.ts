import { named } from "@roster/auth/gate/use-case-span";
import { getHealth } from "./health";
import { impersonate } from "./impersonation";
import { listFailedJobs, retryJob } from "./jobs";
import { allowMailTo, getMailStatus, retryMail } from "./mail";
import { listMemberships } from "./memberships";
import { getOrganization, listOrganizationActivity } from "./organization-page";
import { addMemberTo, searchOrganizations, setLocked } from "./organizations";
import { getOverview } from "./overview";
import { listPlatformEvents } from "./platform-log";
import { endSessions, resetTwoFactor } from "./support";
import { getUser, listUserSecurityEvents } from "./user-page";
import { searchUsers, setBanned, setPlatformRole } from "./users";
import { approveOldest, approveSignUp, listWaitlist, removeFromWaitlist } from "./waitlist";

export const platform = named("platform", {
  getOverview,
  getHealth,
  searchUsers,
  getUser,
  listUserSecurityEvents,
  listMemberships,
  endSessions,
  resetTwoFactor,
  setPlatformRole,
  setBanned,
  impersonate,
  searchOrganizations,
  getOrganization,
  listOrganizationActivity,
  setLocked,
  addMemberTo,
  listFailedJobs,
  retryJob,
  getMailStatus,
  retryMail,
  allowMailTo,
  listPlatformEvents,
  listWaitlist,
  approveSignUp,
  approveOldest,
  removeFromWaitlist,
});
