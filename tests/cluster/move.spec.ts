/** Follows "Backup and restore" and "Leaving the embedded database" in docs/production/deploying.md. */
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, test } from "@playwright/test";
import { findFreePort } from "@roster/cli/ports";
import { runCommand } from "@roster/testing/app-process";
import { startResendServer } from "@roster/testing/resend-server";
import { open } from "../browser/support/fixtures";
import { chooseFromRow, confirm, invite, row, signIn } from "../browser/support/steps";
import { prepareMachine, startPostgres } from "./support/services";

const cleanups = [];
test.afterEach(async () => {
  for (const cleanup of cleanups.splice(0).reverse()) await cleanup();
});

function newFolder() {
  const folder = mkdtempSync(join(tmpdir(), "move-"));
  cleanups.push(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

async function startHostedPostgres() {
  const folder = newFolder();
  prepareMachine(folder);
  const postgres = await startPostgres(folder);
  cleanups.push(postgres.crash);
  return postgres;
}

async function start(args, variables) {
  const app = runCommand(args, variables);
  cleanups.push(() => app.stop());
  return app.ready();
}

test("sessions, members and waiting mail move to a hosted database, and survive its restore", async ({
  page,
}) => {
  const resend = await startResendServer();
  cleanups.push(resend.close);
  const [PORT, DATA_DIR] = [await findFreePort(), newFolder()];
  const embedded = { PORT, DATA_DIR, RESEND_API_KEY: "re_test", RESEND_BASE_URL: resend.url };
  const members = `http://localhost:${PORT}/org/acme/members`;

  const seed = runCommand(["db:seed"], embedded);
  await seed.exited;
  // Without a worker, so that the invitation's mail is still queued.
  let app = await start(["start", "web"], embedded);
  await open(page, members);
  await signIn(page, "ana@example.com", /demo-\w+/.exec(seed.stdout)[0]);
  await expect(page).toHaveURL(members);
  await open(page, members);
  await invite(page, "waiting@example.com");
  const people = await page.getByRole("row").allInnerTexts();

  const hosted = await startHostedPostgres();
  const move = () => runCommand(["db:move"], { ...embedded, MOVE_TO_URL: hosted.url }).exited;
  expect(await move()).toBe(1);
  await page.goto("about:blank");
  await app.stop();
  expect(await move()).toBe(0);

  const AUTH_SECRET = readFileSync(join(DATA_DIR, "auth-secret"), "utf8");
  app = await start(["start"], { ...embedded, AUTH_SECRET, DATABASE_URL: hosted.url });
  await expect.poll(() => resend.delivered.map(({ to }) => to)).toEqual(["waiting@example.com"]);
  await open(page, members);
  expect(await page.getByRole("row").allInnerTexts()).toEqual(people);

  const backup = execFileSync("pg_dump", ["--no-owner", hosted.url]);
  await page.goto("about:blank");
  await app.stop();
  const restored = await startHostedPostgres();
  execFileSync("psql", [
    restored.url,
    "-c",
    "CREATE ROLE app_tenant NOLOGIN",
    "-c",
    `GRANT app_tenant TO ${new URL(restored.url).username}`,
  ]);
  execFileSync("psql", [restored.url, "--single-transaction", "-v", "ON_ERROR_STOP=1"], {
    input: backup,
  });

  await start(["start"], { ...embedded, AUTH_SECRET, DATABASE_URL: restored.url });
  await open(page, members);
  expect(await page.getByRole("row").allInnerTexts()).toEqual(people);
  const leaving = await page.getByRole("row").last().locator("bdi").innerText();
  await chooseFromRow(page, leaving, "Remove");
  await confirm(page, /^Remove/);
  await expect(row(page, leaving)).toHaveCount(0);
});
