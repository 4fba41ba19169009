import { mkdtempSync } from "node:fs";
import { rm } from "node:fs/promises";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { startEmbeddedPostgres } from "@roster/cli/postgres/embedded";
import { exitWhenAsked, onShutdown, shutDown } from "@roster/cli/processes/shutdown";
import { print, reportFailure, reportStep } from "@roster/cli/report";
import { startResendServer } from "@roster/testing/resend-server";
import { listing, page, writing } from "./against-baseline";
import { buildBaseline, createDatabase, startBaseline, startRoster } from "./apps";
import { exporting, importing, memory, size } from "./at-size";
import { clicks } from "./clicks";
import { platformConsole } from "./console";
import { directory } from "./directory";
import { distance, roundTrips } from "./far-database";
import { report } from "./measure";
import { organizations } from "./organizations";
import { races } from "./races";
import { addAuditRows, createTeamOf } from "./seed";
import { newcomer, startUp } from "./start-up";
import { streams } from "./streams";

const PARTS = {
  listing,
  writing,
  page,
  roundTrips,
  distance,
  clicks,
  size,
  exporting,
  importing,
  memory,
  races,
  directory,
  streams,
  organizations,
  platformConsole,
  startUp,
  newcomer,
};

async function prepare(needsAuditRows) {
  const folder = mkdtempSync(join(tmpdir(), "bench-"));
  onShutdown(() => rm(folder, { recursive: true, force: true }));
  const postgres = await startEmbeddedPostgres(folder);
  const settings = {
    DATA_DIR: folder,
    RESEND_API_KEY: "re_bench",
    RESEND_BASE_URL: (await startResendServer()).url,
  };
  const database = await createDatabase(postgres.url, "ours");
  const baselineDatabase = await createDatabase(postgres.url, "baseline");
  reportStep("Building the baseline");
  const apps = await Promise.all([
    startRoster(database, settings),
    buildBaseline(baselineDatabase).then(() => startBaseline(baselineDatabase)),
  ]);

  reportStep("Seeding");
  const [small, busy, large] = [
    await createTeamOf(apps, 100),
    await createTeamOf(apps, 100),
    await createTeamOf(apps, 100_000),
  ];
  await addAuditRows(apps[0], small, 100);
  if (needsAuditRows) await addAuditRows(apps[0], large, 1_000_000);
  for (const { sql } of apps) await sql("VACUUM ANALYZE");
  await database.sql("CHECKPOINT");
  const startAnother = (changes) =>
    startRoster(database, { ...settings, ...changes }, ["start", "web"]);
  const databases = [database, baselineDatabase];
  return { apps, databases, small, busy, large, folder, postgres, settings, startAnother };
}

exitWhenAsked(process.ppid);
try {
  const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
  if (names.some((name) => !PARTS[name]))
    throw new Error(`Parts: ${Object.keys(PARTS).join(", ")}`);
  const scene = await prepare(names.includes("size") || names.includes("exporting"));
  print(`\n${cpus().length} × ${cpus()[0].model}, Node ${process.version}\n`);
  report("Measure", "Figure", "Target");
  report("---", "---", "---");
  for (const name of names) await PARTS[name](scene);
  await shutDown(0);
} catch (error) {
  await shutDown(1, () => reportFailure(error));
}
