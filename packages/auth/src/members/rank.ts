import {
  invitableRoles,
  isBeyondDelegate,
  isRole,
  outranks,
  ROLES,
  type Standing,
} from "@roster/config/roles";
import { AppError } from "../errors/app-error";
import { notForAssistants } from "../gate/delegates";

export function unknownRole(role: string, known: readonly string[] = ROLES) {
  return new AppError("BAD_ROLE", { values: { role, roles: known.join(", ") }, field: "role" });
}

export function assertKnownRole(role: string) {
  if (!isRole(role)) throw unknownRole(role);
}

export function refusalAsDelegate(actor: Standing, role: string) {
  return isBeyondDelegate(actor, role) ? notForAssistants() : undefined;
}

/** Why the sender, whatever their rank, cannot offer this role by an invitation or a link. */
export function refusalToOffer(sender: Standing, role: string) {
  if (role === "owner")
    return new AppError("BAD_ROLE", { reason: "ownerNotInvitable", field: "role" });
  return isRole(role) ? refusalAsDelegate(sender, role) : unknownRole(role, invitableRoles(sender));
}

export const outranked = () => new AppError("FORBIDDEN", { reason: "outranked" });

export function assertOutranks(actor: Standing, target: Standing) {
  if (outranks(actor, target)) return;
  const couldInPerson = outranks({ ...actor, withheld: undefined }, target);
  throw (couldInPerson && refusalAsDelegate(actor, target.role)) || outranked();
}
