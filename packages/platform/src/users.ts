import { assertRecent } from "@roster/auth/gate/delegates";
import { idSchema, searchSchema } from "@roster/auth/input/fields";
import { keyset, pageInput } from "@roster/auth/input/paging";
import { newestMatches, sql, type User } from "@roster/db";
import { systemDb } from "@roster/db/system";
import { z } from "zod";
import { ban, changeUser, giveRole, liftBan } from "./change-user";
import { PLATFORM_ROLES, platformMutation, platformQuery } from "./gate";
import { optionalReason } from "./record-event";

const newestFirst = keyset("id", "desc");

export function presentUser({
  id,
  name,
  email,
  emailVerified,
  role,
  banned,
  twoFactorEnabled,
}: User) {
  return { id, name, email, emailVerified, role, banned, twoFactorEnabled };
}

export const searchUsers = platformQuery
  .input(z.object({ ...pageInput, q: searchSchema }))
  .handler(async ({ input }) => {
    const where = await newestMatches(systemDb(), sql`app.searchable_users()`, input);
    const users = await systemDb().user.findMany(
      newestFirst.query(input, input.q ? { OR: [where, { id: input.q }] } : where),
    );
    return newestFirst.page(input, users, presentUser);
  });

export const setPlatformRole = platformMutation
  .input(z.object({ id: idSchema, role: z.enum(PLATFORM_ROLES), reason: optionalReason }))
  .handler(({ input: { id, role, reason }, context }) => {
    // Or a stolen session would make an admin whose sign-in is a recent one.
    if (role === "admin") assertRecent(context.session);
    return changeUser(context.user, id, (db, user) =>
      giveRole(db, context.user, user, role, reason),
    );
  });

export const setBanned = platformMutation
  .input(z.object({ id: idSchema, banned: z.boolean(), reason: optionalReason }))
  .handler(({ input: { id, banned, reason }, context }) =>
    changeUser(context.user, id, (db, user) =>
      (banned ? ban : liftBan)(db, context.user, user, reason),
    ),
  );
