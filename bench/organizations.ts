import { execFile } from "node:child_process";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";
import { ROOT, typeScriptCommand } from "@roster/cli/paths";
import { withConnection } from "@roster/cli/postgres/connection";
import { isInstalled } from "@roster/config/features";
import { AUTH_SECRET, createDatabase, startRoster } from "./apps";
import { send } from "./client";
import { alternate, latency, reportRatio } from "./measure";
import { addOrganizations, createTeamOf } from "./seed";

const HOURLY = ["clear_expired", "purge_organizations", "clear_unattached_files"];

async function installationOf(count, { postgres, settings }) {
  const database = await createDatabase(postgres.url, `organizations_${count}`);
  const roster = await startRoster(database, settings);
  const team = await createTeamOf([roster], 100);
  await addOrganizations(roster, count - 1);
  await roster.sql("VACUUM ANALYZE");
  return { database, roster, team };
}

/** From queueing the jobs until the worker has finished them. */
function timeJobs({ database }, names) {
  return withConnection(database.url, (connection) =>
    latency(async () => {
      const { rows } = await connection.query(
        "SELECT (graphile_worker.add_job(name)).id FROM unnest($1::text[]) name",
        [names],
      );
      const waiting = "SELECT last_error FROM graphile_worker._private_jobs WHERE id = ANY ($1)";
      for (;;) {
        const left = (await connection.query(waiting, [rows.map(({ id }) => id)])).rows;
        if (left.length === 0) return { status: 200 };
        if (left[0].last_error) throw new Error(left[0].last_error);
        await sleep(1);
      }
    }),
  );
}

async function timeJobForEach({ database }) {
  const [node, ...args] = typeScriptCommand("bench/each-organization.ts");
  const env = { DATABASE_URL: database.url, AUTH_SECRET, LOG_LEVEL: "error" };
  return Number((await promisify(execFile)(node, args, { cwd: ROOT, env })).stdout);
}

export async function organizations(scene) {
  const both = [await installationOf(10_000, scene), await installationOf(100, scene)];
  const measures = {
    "List members": ({ roster, team }) => latency(() => roster.list(team)),
    "List one's organizations": ({ roster, team }) =>
      latency(() => send(roster, team.owner, "GET", "/api/v1/organizations")),
    // With billing off, this job does nothing.
    ...(isInstalled("billing") && {
      "Job pick-up": (each) => timeJobs(each, ["reconcile_billing"]),
    }),
  };
  const reportOn = (name, times, target = "at most 1.5×") =>
    reportRatio(`${name}, 10,000 organizations against 100`, times, "ms", target);
  for (const [name, measure] of Object.entries(measures))
    reportOn(name, await alternate(measure, ...both));
  const hourly = (each) => timeJobs(each, HOURLY);
  reportOn("The hourly jobs in all", await alternate(hourly, ...both), "none");

  for (const { roster } of both) await roster.stop();
  const times = [];
  for (const each of both) times.push(await timeJobForEach(each));
  reportOn("An hourly job per organization", times);
}
