import { banAccount } from "@roster/auth/account/ban-account";
import { AppError } from "@roster/auth/errors/app-error";
import type { Person } from "@roster/auth/gate/context";
import { requireItem } from "@roster/auth/input/fields";
import { lockKey, type Transaction, type User } from "@roster/db";
import { systemDb } from "@roster/db/system";
import { recordPlatformEvent } from "./record-event";

/** Admins take turns, and nobody changes themselves, so one admin is always left. */
export function changeUser(
  admin: Person,
  id: string,
  change: (db: Transaction, user: User) => Promise<void>,
) {
  if (id === admin.id) throw new AppError("CANNOT_MANAGE_SELF");
  return systemDb().$transaction(async (db) => {
    await lockKey(db, "platform admins");
    if (!(await db.user.count({ where: { id: admin.id, role: "admin", banned: false } })))
      throw new AppError("NOT_FOUND");
    await change(db, await requireItem(id, () => db.user.findUnique({ where: { id } })));
  });
}

/** Else they would work again as soon as the role is given back, or the ban lifted. */
const endImpersonationsBy = (db: Transaction, { id }: User) =>
  db.session.deleteMany({ where: { impersonatedBy: id } });

export async function giveRole(
  db: Transaction,
  admin: Person | null,
  target: User,
  role: string,
  reason?: string,
) {
  if (target.role === role) return;
  await db.user.update({ where: { id: target.id }, data: { role } });
  await endImpersonationsBy(db, target);
  await recordPlatformEvent(db, admin, { action: "role", target, detail: role, reason });
}

export async function ban(db: Transaction, admin: Person, target: User, reason?: string) {
  if (target.banned) return;
  await banAccount(db, admin, target.id);
  await endImpersonationsBy(db, target);
  await recordPlatformEvent(db, admin, { action: "ban", target, reason });
}

export async function liftBan(
  db: Transaction,
  admin: Person | null,
  target: User,
  reason?: string,
) {
  if (!target.banned) return;
  await db.user.update({ where: { id: target.id }, data: { banned: false } });
  await recordPlatformEvent(db, admin, { action: "unban", target, reason });
}
