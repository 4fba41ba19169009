/** For a feature's column that names a member, such as an assignee. */

import { z } from "zod";
import { AppError } from "../errors/app-error";
import type { OrganizationScope } from "../gate/scope";
import { usable } from "./standings";

export const personSchema = z.object({ id: z.string(), name: z.string() });

/** Includes the person behind a relation to `Member`. */
export const asPerson = { select: { user: { select: { id: true, name: true } } } } as const;

/** Does nothing for an empty field. The foreign key alone would take a suspended member. */
export async function assertActiveMember(
  { db, organizationId }: OrganizationScope,
  field: string,
  userId: string | null | undefined,
) {
  if (userId && (await db.member.count({ where: { organizationId, userId, ...usable } })) === 0)
    throw new AppError("BAD_REQUEST", { reason: "notAnActiveMember", field });
}
