import { connect } from "node:net";
import { text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { withConnection } from "@roster/cli/postgres/connection";
import { expectAccessible } from "../browser/support/accessibility";
import { createTeam, expect, newEmail, open, sql } from "../browser/support/fixtures";
import { row } from "../browser/support/steps";
import { test as base, clientOf } from "./support/cluster";

const WRITERS = 4;
const MOST_REQUESTS_EACH = 400;
const RECOVERY = { timeout: 90_000 };

/** People are invited throughout each test. Afterwards, none of it may be lost or mailed twice. */
const test = base.extend({
  async load({ app, newUser }, use) {
    const owner = await newUser("Ada");
    const [team, ask] = [await createTeam(owner), await clientOf(owner)];
    const answers = [];
    let isOver = false;
    const writers = Array.from({ length: WRITERS }, async () => {
      for (let sent = 0; !isOver && sent < MOST_REQUESTS_EACH; sent++) {
        const [email, start] = [newEmail("load"), performance.now()];
        const response = await ask(app, "POST", `${team.path}/invitations`, { email });
        await response.arrayBuffer();
        answers.push({ email, status: response.status, ms: performance.now() - start });
        await sleep(100);
      }
    });
    const acknowledged = () => answers.filter(({ status }) => status === 201);
    const goesOn = () =>
      expect.poll(() => acknowledged().length).toBeGreaterThan(acknowledged().length + 20);

    try {
      await goesOn();
      await use({ owner, team, ask, answers, goesOn });
      await goesOn();
    } finally {
      isOver = true;
      await Promise.all(writers);
    }

    const read = () =>
      sql(
        `SELECT email, delivery, (SELECT count(*)::integer FROM "AuditEvent" a WHERE a."targetId" = i.id AND action = 'member.invite') AS logged
         FROM "Invitation" i WHERE "organizationId" = $1`,
        [team.id],
      );
    await expect
      .poll(async () => (await read()).filter(({ delivery }) => delivery !== "sent"), RECOVERY)
      .toEqual([]);
    const stored = await read();
    expect(
      acknowledged().filter(({ email }) => !stored.some((each) => each.email === email)),
    ).toEqual([]);
    const mailsTo = (email) => app.resend.delivered.filter(({ to }) => to === email).length;
    expect(stored.filter(({ email, logged }) => logged !== 1 || mailsTo(email) !== 1)).toEqual([]);
  },
});

test("a web process is killed", async ({ app, load }) => {
  await app.webs[0].kill();
  await load.goesOn();
  await app.webs[0].start();
});

test("a worker is killed in the middle of sending", async ({ app, load }) => {
  // As many as both workers can have in hand.
  app.resend.script.push(...Array(20).fill("accept, then stall"));
  await expect.poll(() => app.resend.script.length).toBe(0);
  await app.workers[0].kill();
  await load.goesOn();
  await app.workers[0].start();
});

test("the mail provider goes away", async ({ app, load }) => {
  app.resend.script.push(...Array(40).fill("hang up"));
  await expect.poll(() => app.resend.script.length).toBe(0);
  expect(load.answers.filter(({ status }) => status !== 201)).toEqual([]);
});

test("Postgres crashes and comes back", async ({ app, load, expectedErrors }) => {
  expectedErrors.push(/50[03]|Server Components|#4\d\d/);
  const { owner, team, answers } = load;
  await open(owner.page, `${team.url}/members`);
  const refused = () => answers.filter(({ status }) => status !== 201);
  await app.postgres.crash();
  try {
    await expect.poll(() => refused().length).toBeGreaterThan(3 * WRITERS);
    expect((await fetch(`${app.url}/api/health`)).status).toBe(503);

    const secondTab = await owner.context.newPage();
    const requestId = (await secondTab.goto(team.url)).headers()["x-request-id"];
    await expect(secondTab.getByText(requestId)).toBeVisible();
    expect(app.webs.map((web) => web.output()).join()).toContain(`"requestId":"${requestId}"`);
    await expectAccessible(secondTab);
    await secondTab.close();
  } finally {
    await app.postgres.start();
  }
  await load.goesOn();
  expect([...new Set(refused().map(({ status }) => status))]).toEqual([503]);
  process.stdout.write(
    `    The slowest 503 took ${Math.round(Math.max(...refused().map(({ ms }) => ms)))} ms\n`,
  );

  await owner.api("PATCH", "/v1/me", { name: "Ada Recovered" });
  await owner.api("PATCH", team.path, { name: "Recovered" });
  await expect(row(owner.page, "Ada Recovered")).toBeVisible(RECOVERY);
  for (const worker of app.workers)
    expect(worker.command.stderr).not.toContain("The worker stopped");
});

test("SIGTERM lets a request in hand finish, and keeps no connection for another", async ({
  app,
  load,
}) => {
  const [web] = app.webs;
  const halfSent = connect(new URL(web.url).port, "127.0.0.1");
  halfSent.write("GET /api/health HTTP/1.1\r\nHost: localhost\r\n");
  const team = await createTeam(load.owner);
  await withConnection(app.postgres.url, async (connection) => {
    await connection.query("BEGIN");
    await connection.query('SELECT FROM "Organization" WHERE id = $1 FOR UPDATE', [team.id]);
    const renaming = load.ask(web, "PATCH", team.path, { name: "Drained" });
    const waiting = "SELECT FROM pg_stat_activity WHERE $1 = ANY (pg_blocking_pids(pid))";
    await expect.poll(() => sql(waiting, [connection.processID])).toHaveLength(1);
    const stopping = [web, app.workers[0]].map(({ command }) => command.stop());
    await expect
      .poll(() =>
        fetch(`${web.url}/api/health`).then(
          () => "listening",
          () => "closed",
        ),
      )
      .toBe("closed");
    halfSent.write("\r\n");
    expect(await text(halfSent)).toMatch(/^HTTP\/1.1 200.*\nConnection: close/is);
    await connection.query("COMMIT");
    expect((await renaming).status).toBe(200);
    expect(await Promise.all(stopping)).toEqual([0, 0]);
  });
  await Promise.all([web.start(), app.workers[0].start()]);
});
