import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import prismaManifest from "prisma/package.json" with { type: "json" };
import { writeFeatureIndex } from "./features/write-index";
import { readSchemaFiles } from "./migrations/files";
import { packageCommand, ROOT } from "./paths";
import { runQuietly } from "./processes/child";
import { reportStep } from "./report";

const STAMP = join(ROOT, "packages/db/src/generated/schema.sha256");

export function runPrisma(command: "generate" | "format", ...args: string[]) {
  return runQuietly(`prisma ${command}`, packageCommand("prisma", command, ...args), {
    // Neither runs the native engine, but both download it unless this names a file.
    env: { PRISMA_SCHEMA_ENGINE_BINARY: process.execPath },
  });
}

export async function generatePrismaClient() {
  const fingerprint = createHash("sha256")
    .update(JSON.stringify([prismaManifest.version, readSchemaFiles()]))
    .digest("hex");
  if (existsSync(STAMP) && readFileSync(STAMP, "utf8") === fingerprint) return;

  reportStep("Generating the database client");
  await runPrisma("generate");
  writeFileSync(STAMP, fingerprint);
}

/** All that the source imports and git does not hold. */
export async function generateCode() {
  writeFeatureIndex();
  await generatePrismaClient();
}
