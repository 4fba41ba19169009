import { openDatabase } from "../database";
import { typeScriptCommand } from "../paths";
import { generatePrismaClient } from "../prisma-client";
import { run } from "../processes/child";
import { appEnvironment, loadSettings } from "../settings";

export default async function seed() {
  const settings = loadSettings();
  const database = await openDatabase(settings);
  await generatePrismaClient();
  await run("The seed", typeScriptCommand("prisma/seed.ts"), {
    env: appEnvironment(settings, database.url),
  });
}
