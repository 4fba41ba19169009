import type { Permission } from "@roster/config/roles";

/** What a stream may be told has changed, and what its viewer needs in order to be told. */
const TOPICS: Record<string, Permission> = {
  organization: "organization:read",
  members: "member:read",
  invitations: "invitation:read",
  audit: "audit:read",
};

export function permissionFor(topic: string): Permission {
  return TOPICS[topic] ?? "audit:read";
}

/** Every audited change is announced. One that is not listed here reaches readers of the log only. */
export function topicsOf(action: string) {
  if (action === "member.invite.accept") return ["audit", "invitations", "members"];
  if (/^(member|mail)\.invite/.test(action)) return ["audit", "invitations"];
  if (/^(member|role)\./.test(action)) return ["audit", "members"];
  if (action === "organization.transfer") return ["audit", "members"];
  return action.startsWith("organization.") ? ["audit", "organization"] : ["audit"];
}
