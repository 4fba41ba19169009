import { packageCommand, WEB_DIR } from "../paths";
import { generateCode } from "../prisma-client";
import { run, runQuietly } from "../processes/child";

export default async function typecheck() {
  await generateCode();
  await runQuietly("next typegen", packageCommand("next", "typegen"), { cwd: WEB_DIR });
  await run("The type check", packageCommand("typescript"));
  await run("The type check", packageCommand("typescript"), { cwd: WEB_DIR });
}
