import { z } from "zod";
import { AppError } from "../errors/app-error";
import type { Tenant } from "../gate/tenant";
import { organizationInput } from "../input/fields";
import { isWellFormed } from "./token";

export const invitationInput = organizationInput.extend({ id: z.string() });

/** Another organization's invitation is invisible to the tenant, and so is not found. */
export async function findInvitation({ db }: Tenant, id: string) {
  const invitation = isWellFormed({ id }) && (await db.invitation.findUnique({ where: { id } }));
  if (!invitation) throw new AppError("INVITE_NOT_FOUND");
  return invitation;
}
