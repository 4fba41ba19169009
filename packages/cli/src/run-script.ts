import { openDatabase } from "./database";
import { typeScriptCommand } from "./paths";
import { generateCode } from "./prisma-client";
import { run } from "./processes/child";
import { appEnvironment, loadSettings } from "./settings";

/** Runs a script with the app's settings, against a database that is up to date. */
export async function runScript(name: string, file: string, ...args: string[]) {
  const settings = loadSettings();
  const database = await openDatabase(settings);
  await generateCode();
  await run(name, typeScriptCommand(file, ...args), {
    env: appEnvironment(settings, database.url),
  });
}
