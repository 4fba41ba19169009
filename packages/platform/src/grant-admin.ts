/** What `npm run admin:grant -- <address>` runs. */
import { systemDb } from "@roster/db/system";

const email = process.argv[2]?.trim().toLowerCase() ?? "";
const { count } = await systemDb().user.updateMany({
  where: { email, emailVerified: true },
  data: { role: "admin", banned: false },
});

if (count === 0) {
  process.stderr.write(`No verified account has the address "${email}". Sign up with it first.\n`);
  process.exitCode = 1;
} else {
  process.stdout.write(`${email} is a platform admin. The console is at /admin.\n`);
}
