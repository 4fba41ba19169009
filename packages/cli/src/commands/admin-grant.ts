import { SetupError } from "@roster/config/setup-error";
import { runScript } from "../run-script";

export default function grantAdmin(args: string[]) {
  if (args.length !== 1) throw new SetupError("Usage: npm run admin:grant -- <address>");
  return runScript("Granting", "packages/platform/src/grant-admin.ts", ...args);
}
