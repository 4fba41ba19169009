import { chmodSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { findFreePort, listenFailure } from "@roster/cli/ports";
import { commandLineOf } from "@roster/cli/processes/inspect";
import { descendantsOf, runCommand, stillRunning } from "@roster/testing/app-process";
import { createDatabase, sql } from "@roster/testing/database";
import { readEvents } from "@roster/testing/event-stream";
import { startLocalServer } from "@roster/testing/local-server";
import { createCast } from "@roster/testing/people";
import { startResendServer } from "@roster/testing/resend-server";
import { afterAll, expect, onTestFinished, test } from "vitest";

// mkdtemp makes a folder that only its owner may enter.
const privateFolder = mkdtempSync(join(tmpdir(), "commands-"));
afterAll(() => rmSync(privateFolder, { recursive: true, force: true }));

const resend = await startResendServer();
afterAll(() => resend.close());

async function productionSettings(name) {
  const port = await findFreePort();
  const variables = {
    PORT: port,
    DATA_DIR: join(privateFolder, name),
    RESEND_API_KEY: "re_test",
    RESEND_BASE_URL: resend.url,
  };
  return { port, variables, url: `http://localhost:${port}` };
}

async function start(command, variables) {
  const app = runCommand([command], variables);
  onTestFinished(() => app.stop());
  return app.ready();
}

async function finish(command, variables) {
  const run = runCommand([command], variables);
  return { exitCode: await run.exited, stdout: run.stdout, stderr: run.stderr };
}

test("the data survives a kill -9, of the command alone or of everything", async () => {
  const { variables, url, port } = await productionSettings("killed");
  const seeded = await finish("db:seed", variables);
  const [, email, password] = /owner\s+(\S+)\s+(\S+)/.exec(seeded.stdout);
  expect((await finish("db:url", variables)).stderr).toContain("is not running");

  const first = await start("start", variables);
  const orphans = descendantsOf(first.pid);
  await first.stop("SIGKILL");
  await expect.poll(stillRunning(orphans)).toEqual([]);

  const second = await start("start", variables);
  const everything = [second.pid, ...descendantsOf(second.pid)];
  for (const signal of ["SIGSTOP", "SIGKILL"]) {
    for (const pid of everything) if (commandLineOf(pid)) process.kill(pid, signal);
  }
  await expect.poll(() => listenFailure(port)).toBeUndefined();
  expect(readFileSync(join(variables.DATA_DIR, "postgres/postmaster.pid"), "utf8")).toContain(
    "ready",
  );

  await start("start", variables);
  const signIn = await fetch(`${url}/api/auth/sign-in/email`, {
    method: "POST",
    headers: { "content-type": "application/json", origin: url },
    body: JSON.stringify({ email, password }),
  });
  expect(signIn.status).toBe(200);

  // Other commands share the running database, and leave it running.
  expect((await finish("db:seed", variables)).exitCode).toBe(0);
  const { stdout, stderr } = await finish("db:url", variables);
  expect(stderr).toBe("");
  expect(stdout).toMatch(/^postgresql:\/\/\S+\n$/);
  expect(
    await sql(`SELECT name FROM "Organization" WHERE NOT "isPersonal"`, [], stdout.trim()),
  ).toEqual([{ name: "Acme" }]);
});

test("start migrates and serves an outside database, and counts the socket's address, not a forged one", async () => {
  const { variables, url } = await productionSettings("outside");
  const DATABASE_URL = await createDatabase();
  await start("start", {
    ...variables,
    DATABASE_URL,
    AUTH_SECRET: process.env.AUTH_SECRET,
    RATE_LIMIT_MULTIPLIER: 0.1,
  });

  const attempt = async (forged) => {
    const response = await fetch(`${url}/api/auth/sign-in/email`, {
      method: "POST",
      headers: { "content-type": "application/json", origin: url, "x-forwarded-for": forged },
      body: JSON.stringify({ email: "ana@example.com", password: "wrong password" }),
    });
    return response.status;
  };
  expect([await attempt("198.51.100.1"), await attempt("198.51.100.2")]).toEqual([401, 429]);
  expect((await fetch(`${url}/dev/mail`)).status).toBe(404);
});

test("what stops a start is said in one line", async () => {
  const { variables } = await productionSettings("refused");
  const squatter = await startLocalServer(() => ({}));
  onTestFinished(() => squatter.close());
  // It answers, but not as a database.
  const nowhere = `postgresql://app:hunter2@${new URL(squatter.url).host}/app`;

  for (const [command, changes, message] of [
    ["dev", { PORT: new URL(squatter.url).port }, /^✗ Port \d+ is in use\. .*\n$/],
    [
      "dev",
      { DATABASE_URL: nowhere },
      /^✗ Cannot reach the database in DATABASE_URL (?!.*hunter2).*\n$/,
    ],
    ["dev", { DEFAULT_SEAT_LIMIT: "few" }, /^✗ Bad environment: DEFAULT_SEAT_LIMIT .*\n$/],
    ["start", { RESEND_API_KEY: "" }, /^✗ Production needs a mail provider.*\n$/],
  ]) {
    expect(await finish(command, { ...variables, ...changes })).toEqual({
      exitCode: 1,
      stdout: "",
      stderr: expect.stringMatching(message),
    });
  }
});

test.runIf(process.getuid?.() === 0)(
  "as root, Postgres also starts where user namespaces are forbidden",
  async () => {
    const { variables } = await productionSettings("no namespaces");
    const refusing = mkdtempSync(join(privateFolder, "bin-"));
    writeFileSync(join(refusing, "unshare"), "#!/bin/sh\nexit 1\n");
    chmodSync(join(refusing, "unshare"), 0o755);

    const restricted = await finish("db:migrate", {
      ...variables,
      PATH: `${refusing}:${process.env.PATH}`,
    });
    expect(restricted).toMatchObject({
      exitCode: 0,
      stderr: expect.stringContaining("Applied migrations"),
    });
    expect(await finish("db:migrate", variables)).toMatchObject({
      exitCode: 0,
      stderr: expect.stringContaining("up to date"),
    });
    expect(statSync(privateFolder).mode & 0o777).toBe(0o700);
  },
);

test("a change made in one web process reaches a stream served by another, which still stops cleanly", async () => {
  const shared = { DATABASE_URL: process.env.DATABASE_URL, AUTH_SECRET: process.env.AUTH_SECRET };
  const { variables, url } = await productionSettings("streams");
  const app = await start("start", { ...variables, ...shared });
  const { team, owner, member } = await createCast();
  const stream = await readEvents((signal) =>
    fetch(`${url}/api/v1${team.path}/events`, { headers: member.headers, signal }),
  );

  // This test's own process is the other one.
  await owner.patch(`${team.path}/members/${member.id}`, { role: "admin" });
  await expect.poll(() => stream.events.at(-1).role).toBe("admin");
  expect(await app.stop()).toBe(0);
  await expect.poll(() => stream.hasEnded).toBe(true);
});
