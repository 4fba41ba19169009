import { chownSync, mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { applyMigrations } from "@roster/cli/migrations/apply";
import { startEmbeddedPostgres } from "@roster/cli/postgres/embedded";
import { selfSignedFor } from "@roster/testing/certificate";
import { sql } from "@roster/testing/database";
import { logLines } from "@roster/testing/logs";
import { withSettings } from "@roster/testing/settings";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { subscribe } from "./live";
import { openPool } from "./pool";
import { choicesFor } from "./tls";

const IS_ENCRYPTED = "SELECT ssl FROM pg_stat_ssl WHERE pid = pg_backend_pid()";
const folder = mkdtempSync(join(tmpdir(), "tls-"));
let postgres;

function makeCertificate(name) {
  const cluster = join(folder, "postgres");
  const keys = selfSignedFor(`${name}.example`);
  const { uid, gid } = statSync(cluster);
  writeFileSync(join(cluster, `${name}.crt`), keys.cert);
  writeFileSync(join(cluster, `${name}.key`), keys.private, { mode: 0o600 });
  chownSync(join(cluster, `${name}.key`), uid, gid);
}
const trusting = (name) =>
  `sslrootcert=${encodeURIComponent(join(folder, `postgres/${name}.crt`))}`;

// As Supabase and RDS have it: a certificate from an authority that Node does not know.
beforeAll(async () => {
  postgres = await startEmbeddedPostgres(folder);
  makeCertificate("server");
  makeCertificate("other");
  await sql("ALTER SYSTEM SET ssl = on", [], postgres.url);
  await sql("SELECT pg_reload_conf()", [], postgres.url);
  await vi.waitFor(() => sql("SELECT", [], `${postgres.url}?sslmode=no-verify`), 10_000);
}, 120_000);
afterAll(async () => {
  await postgres?.stop();
  rmSync(folder, { recursive: true, force: true });
});

async function throughPool(url) {
  const pool = openPool(url, 2);
  try {
    const answers = await Promise.all([1, 2, 3].map(() => pool.query(IS_ENCRYPTED)));
    (await pool.connect()).release();
    return answers.every(({ rows }) => rows[0].ssl);
  } finally {
    await pool.end();
  }
}

test.each([
  ["sslmode=require", true],
  ["sslmode=prefer", true],
  [`sslmode=require&${trusting("server")}`, true],
  [`sslmode=verify-ca&${trusting("server")}`, true],
  ["sslmode=disable", false],
])("way %# connects", async (query, isEncrypted) => {
  expect(await throughPool(`${postgres.url}?${query}`)).toBe(isEncrypted);
});

test.each([
  ["sslmode=verify-full", /self.signed/],
  ["sslmode=verify-ca", /self.signed/],
  ["sslmode=require&sslrootcert=system", /self.signed/],
  [`sslmode=require&${trusting("other")}`, /self.signed/],
  [`sslmode=verify-full&${trusting("server")}`, /does not match/],
])("way %# is refused", async (query, cause) => {
  await expect(throughPool(`${postgres.url}?${query}`)).rejects.toThrow(cause);
});

test("without TLS on the server, prefer connects and require does not", async () => {
  expect(await throughPool(`${process.env.DATABASE_URL}?sslmode=prefer`)).toBe(false);
  await expect(throughPool(`${process.env.DATABASE_URL}?sslmode=require`)).rejects.toThrow(
    "does not support SSL",
  );
});

test("a weaker connection is logged with its cure", async () => {
  logLines.length = 0;
  await throughPool(`${postgres.url}?sslmode=require`);
  expect(logLines).toEqual([expect.stringContaining("sslmode=verify-full")]);
});

test("a refused sign-in settles nothing", async () => {
  const url = Object.assign(new URL(postgres.url), { username: "late", search: "sslmode=prefer" });
  await expect(throughPool(url.href)).rejects.toThrow("password authentication failed");
  await sql(`CREATE ROLE late LOGIN PASSWORD '${url.password}'`, [], postgres.url);
  expect(await throughPool(url.href)).toBe(true);
});

test("a refusal that every kind of connection would get does not settle on the weaker", async () => {
  const url = Object.assign(new URL(postgres.url), { username: "shut", search: "sslmode=prefer" });
  await sql(`CREATE ROLE shut NOLOGIN PASSWORD '${url.password}'`, [], postgres.url);
  await expect(throughPool(url.href)).rejects.toThrow("not permitted to log in");
  await sql("ALTER ROLE shut LOGIN", [], postgres.url);
  expect(await throughPool(url.href)).toBe(true);
});

test("without a mode, only a server on another machine is asked for TLS", () => {
  const modes = (host) =>
    choicesFor(`postgres://user@${host}/db`).map(({ url }) => new URL(url).search);
  expect(modes("db.example")).toEqual(["?sslmode=no-verify", "?sslmode=disable"]);
  for (const host of ["localhost", "127.0.0.1:5433", "[::1]", "%2Frun%2Fpostgresql"])
    expect(modes(host)).toEqual([""]);
});

test("migrations and live updates read the mode in the same way", async () => {
  const url = `${postgres.url}?sslmode=require`;
  expect(await applyMigrations(url)).not.toEqual([]);

  withSettings({ DATABASE_DIRECT_URL: url });
  const onChange = vi.fn();
  const unsubscribe = await subscribe({ organizationId: "one", onChange, onEnd() {} });
  await sql(`NOTIFY organization_changes, '{"organizationId":"one"}'`, [], url);
  await vi.waitFor(() => expect(onChange).toHaveBeenCalled(), 10_000);
  unsubscribe();
});
