import { isolationFaults } from "@roster/cli/isolation/check";
import { withConnection } from "@roster/cli/postgres/connection";
import { expect, test } from "vitest";

const faultsAfter = (script) =>
  withConnection(process.env.DATABASE_URL, async (connection) => {
    await connection.query(`BEGIN; ${script}`);
    return (await isolationFaults(connection)).map(({ table, problem }) => `${table}: ${problem}`);
  });

test("every table has its tenant policy, an index and a cascade, and no key crosses organizations", async () => {
  expect(await faultsAfter("")).toEqual([]);
});

test("the tenant can reach no table that lacks row-level security", async () => {
  expect(await faultsAfter('ALTER TABLE "AuditEvent" DISABLE ROW LEVEL SECURITY')).toEqual([
    expect.stringContaining("row-level security is off"),
  ]);
});

test("the check notices a table that has none of them", async () => {
  expect(await faultsAfter('CREATE TABLE forgotten (id text, "organizationId" text)')).toEqual([
    expect.stringContaining("forgotten: it has no tenant policy"),
    expect.stringContaining("not deleted with their organization"),
    expect.stringContaining("no index"),
  ]);
});
