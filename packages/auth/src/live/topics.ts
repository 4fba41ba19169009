import { PERMISSIONS, type Permission } from "@roster/config/roles";

/** A topic is a resource of roster.config.ts, and is told to those who may read that resource. */
export function permissionFor(topic: string): Permission {
  if (topic === "request") return "invitation:create";
  const candidates = [`${topic}:read`, `${topic}:manage`];
  return PERMISSIONS.find((permission) => candidates.includes(permission)) ?? "audit:read";
}

/** An action's first word is its topic, so a new feature gets live updates without being listed. */
export function topicsOf(action: string) {
  if (action === "member.invite.accept") return ["audit", "invitation", "member"];
  if (/^(member|mail)\.invite/.test(action)) return ["audit", "invitation"];
  if (action === "member.request.approve") return ["audit", "member"];
  if (action.startsWith("member.request")) return ["audit", "request"];
  if (/^(role\.|organization\.transfer)/.test(action)) return ["audit", "member"];
  return ["audit", action.replace(/\..*/, "")];
}
