/** What a key, an impersonator, an assistant or a session from single sign-on is kept from. */
import { config } from "@roster/config";
import {
  isOpenTo,
  type Permission,
  WITHHELD_FROM_ASSISTANTS,
  WITHHELD_FROM_IMPERSONATORS,
} from "@roster/config/roles";
import { AppError } from "../errors/app-error";
import type { Actor, Caller } from "./caller";

export function withheldFrom({ impersonator, assistant }: Actor) {
  if (impersonator) return WITHHELD_FROM_IMPERSONATORS;
  return assistant && WITHHELD_FROM_ASSISTANTS;
}

export const notForAssistants = () => new AppError("FORBIDDEN", { reason: "notForAssistants" });

export function assertNoAssistant({ assistant }: Pick<Actor, "assistant">) {
  if (assistant) throw notForAssistants();
}

export function assertInPerson({ impersonator }: Pick<Actor, "impersonator">) {
  if (impersonator) throw new AppError("FORBIDDEN", { reason: "notWhileImpersonating" });
}

/** A write that takes no more than the right to read, such as leaving, is the person's own to make. */
export function assertMayUse(
  actor: Actor,
  permission: Permission,
  { writes }: { writes: boolean },
) {
  const isOwnToMake = writes && permission.endsWith(":read");
  if (isOwnToMake || !isOpenTo("impersonator", permission)) assertInPerson(actor);
  if (isOwnToMake || !isOpenTo("assistant", permission)) assertNoAssistant(actor);
  if (writes && actor.assistant?.mayWrite === false)
    throw new AppError("FORBIDDEN", { reason: "readOnlyAssistant" });
}

export function assertUnconfined({ confinedTo }: Pick<Actor, "confinedTo">) {
  if (confinedTo) throw new AppError("FORBIDDEN", { reason: "otherSignInNeeded" });
}

/** The answer is the same whether or not the organization exists, or has the person in it. */
export function assertReaches({ confinedTo }: Actor, organizationId: string) {
  if (confinedTo && confinedTo !== organizationId)
    throw new AppError("ORG_NOT_FOUND", { reason: "otherSignInNeeded" });
}

/** For changes that would let someone at an unlocked laptop take the account over. */
export function assertRecent({ createdAt }: { createdAt: Date }) {
  if (Date.now() - createdAt.getTime() > config.recentSignInMinutes * 60_000)
    throw new AppError("FORBIDDEN", { reason: "signInAgain" });
}

/** Neither an impersonator nor single sign-on alone opens the platform console. */
export function platformRoleOf({ impersonator, confinedTo, role }: Caller["user"]) {
  return impersonator || confinedTo ? "user" : (role ?? "user");
}
