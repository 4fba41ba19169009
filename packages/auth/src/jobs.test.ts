import { withTenant } from "@roster/db";
import { systemDb, systemPool } from "@roster/db/system";
import { enqueue } from "@roster/jobs";
import { sql } from "@roster/testing/database";
import { logLines } from "@roster/testing/logs";
import { createCast, createTeam } from "@roster/testing/people";
import { useWorker } from "@roster/testing/worker";
import { handlers } from "@roster/worker/jobs";
import { reportUnhandledJobs } from "@roster/worker/unhandled";
import { beforeEach, expect, test } from "vitest";
import { z } from "zod";
import { tenantJob } from "./jobs";

const runs = [];
let failsFor;

const describeAll = tenantJob(
  { name: "describe_all", schedule: "0 3 * * *", maxAttempts: 2 },
  async (tenant) => {
    const { count } = await tenant.db.organization.updateMany({ data: { description: "Swept" } });
    runs.push([tenant.organizationId, count]);
    if (tenant.organizationId === failsFor) throw new Error("Failed");
  },
);
const countMembers = tenantJob(
  { name: "count_members", payload: z.object({ role: z.string(), since: z.date().optional() }) },
  async ({ db }, { role }) => runs.push(await db.member.count({ where: { role } })),
);
handlers.push(describeAll, countMembers);
const { drain } = await useWorker();
const { team, owner, member } = await createCast();
const asMember = (work) =>
  withTenant({ organizationId: team.id, userId: member.id }, (db) =>
    work({ db, organizationId: team.id }),
  );
beforeEach(() => void runs.splice(0));

test("a schedule runs for each active organization by itself, and one's failure is only its own", async () => {
  const [deleted, inactive, failing] = [
    await createTeam(owner),
    await createTeam(owner),
    await createTeam(owner),
  ];
  await owner.delete(deleted.path);
  await owner.patch(inactive.path, { status: "inactive" });
  failsFor = failing.id;
  await enqueue(systemDb(), describeAll.job, [{}]);
  await drain();

  const left = await sql(`SELECT id FROM "Organization" WHERE description IS NULL ORDER BY id`);
  expect(left.map(({ id }) => id)).toEqual([deleted.id, inactive.id, failing.id]);
  // Four personal organizations, the team, and two attempts for the one that fails.
  expect(runs.map(([, count]) => count)).toEqual(Array(7).fill(1));
});

test("a job is queued with its transaction, and reads the organization that queued it", async () => {
  await asMember((tenant) => countMembers.enqueue(tenant, { role: "owner" }));
  const undone = asMember(async (tenant) => {
    await countMembers.enqueue(tenant, { role: "admin" });
    throw new Error("Undone");
  });
  await expect(undone).rejects.toThrow("Undone");
  await drain();
  expect(runs).toEqual([1]);
});

test("a payload that would not survive the queue is refused at once", async () => {
  await expect(
    asMember((tenant) => countMembers.enqueue(tenant, { role: "owner", since: new Date() })),
  ).rejects.toThrow("since");
});

test("a job whose organization is deleted ends without running or failing", async () => {
  const gone = await createTeam(owner);
  await owner.delete(gone.path);
  await countMembers.enqueue({ db: systemDb(), organizationId: gone.id }, { role: "owner" });
  await drain();
  expect(runs).toEqual([]);
  expect(
    await sql("SELECT FROM graphile_worker.jobs WHERE task_identifier = 'count_members'"),
  ).toEqual([]);
});

test("a tenant transaction with no member names the way in for jobs", async () => {
  await expect(
    withTenant({ organizationId: team.id, userId: null }, async () => {}),
  ).rejects.toThrow("tenantJob");
});

test("a queued job that no worker knows is reported", async () => {
  await enqueue(systemDb(), { name: "forgotten" }, [{}], new Date("2999-01-01"));
  await reportUnhandledJobs(
    systemPool(),
    handlers.map(({ job }) => job.name),
  );
  expect(logLines.filter((line) => line.includes("nothing runs them"))).toEqual([
    expect.stringContaining("forgotten"),
  ]);
});
