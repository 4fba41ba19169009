/** What `npm run admin:grant -- <address>` runs. */

import { canonicalAddress } from "@roster/auth/input/address";
import { env } from "@roster/config/env";
import { systemDb } from "@roster/db/system";
import { giveRole, liftBan } from "./change-user";
import { approveAddress } from "./waitlist";

const given = process.argv[2] ?? "";
const email = canonicalAddress(given) ?? given;
const mayBeApproved = env().SIGN_UP !== "open" && canonicalAddress(given);
const isGranted = await systemDb().$transaction(async (db) => {
  const user = await db.user.findFirst({ where: { email, emailVerified: true } });
  // Or nobody could ever sign up to a new installation that is closed.
  if (!user?.onboardedAt && mayBeApproved) await approveAddress(db, null, email);
  if (!user) return false;
  await liftBan(db, null, user);
  await giveRole(db, null, user, "admin");
  return true;
});
if (!isGranted) {
  process.stderr.write(`No verified account has the address "${email}". Sign up with it first.\n`);
  if (mayBeApproved)
    process.stderr.write(
      `It may now do so, at ${env().APP_URL}/sign-up?invited=1. Then run this command again.\n`,
    );
  process.exitCode = 1;
} else {
  process.stdout.write(`${email} is a platform admin. The console is at /admin.\n`);
}
