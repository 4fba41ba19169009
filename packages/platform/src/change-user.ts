import { banAccount } from "@roster/auth/account/ban-account";
import type { Person } from "@roster/auth/gate/context";
import type { Transaction, User } from "@roster/db";
import { recordPlatformEvent } from "./record-event";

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
