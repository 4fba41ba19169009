import { readFile } from "node:fs/promises";
import { sql } from "@roster/testing/database";
import { expect, test } from "vitest";
import * as jobs from "./jobs";

test("removing the feature drops its queued jobs, which no worker would know, and no others", async () => {
  for (const name of ["another", ...Object.values(jobs).map(({ job }) => job.name)])
    await sql("SELECT FROM graphile_worker.add_job($1)", [name]);
  await sql(await readFile(new URL("../remove.sql", import.meta.url), "utf8"));
  expect(await sql("SELECT task_identifier AS name FROM graphile_worker.jobs")).toEqual([
    { name: "another" },
  ]);
});
