import { randomUUID } from "node:crypto";
import { test as base, expect } from "@playwright/test";
import { withConnection } from "@roster/cli/postgres/connection";
import { isInstalled } from "@roster/config/features";
import { linkIn } from "@roster/testing/resend-server";

import { startApp } from "./app";

export { expect };
export const PASSWORD = "correct horse battery";

export const newEmail = (name) =>
  `${name.toLowerCase().split(" ")[0]}-${randomUUID().slice(0, 8)}@example.com`;

export const sql = (text, values = []) =>
  withConnection(
    process.env.TEST_DATABASE_URL,
    async (connection) => (await connection.query(text, values)).rows,
  );

/** Waits for the address's `count`th mail. */
export async function mailTo(address, count = 1) {
  const read = async () =>
    (await fetch(`${process.env.TEST_MAIL_URL}/?to=${encodeURIComponent(address)}`)).json();
  await expect.poll(async () => (await read()).length).toBeGreaterThanOrEqual(count);
  const mail = (await read())[count - 1];
  return { ...mail, link: linkIn(mail) };
}

/** Goes to a page, and waits until React has taken it over and its buttons work. */
export async function open(page, url) {
  await page.goto(url);
  await isInteractive(page);
}

export async function isInteractive(page) {
  await page.waitForFunction(() => {
    const controls = [...document.querySelectorAll("body :is(a, button, input, select)")];
    return (
      controls.length > 0 &&
      controls.every((control) =>
        Object.keys(control).some((key) => key.startsWith("__reactProps")),
      )
    );
  });
  // Effects, such as the keyboard shortcuts, are set up a moment later.
  await page.evaluate(() => new Promise((resolve) => requestIdleCallback(resolve)));
}

function apiOf(context) {
  return async (method, path, data) => {
    const response = await context.request.fetch(`/api${path}`, {
      method,
      data,
      headers: { origin: process.env.TEST_APP_URL },
    });
    expect(response.ok(), `${method} ${path}: ${await response.text()}`).toBe(true);
    return response.json().catch(() => undefined);
  };
}

export const test = base.extend({
  /** Environment variables of the app. A file that sets others gets an app of its own. */
  settings: [{}, { option: true, scope: "worker" }],
  app: [
    async ({ settings }, use) => {
      const app = await startApp(settings);
      await use(app);
      await app.stop();
    },
    { scope: "worker", auto: true, timeout: 120_000 },
  ],
  baseURL: ({ app }, use) => use(app.url),
  /** Patterns of console errors that a test provokes on purpose. Any other fails it. */
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
  expectedErrors: ({}, use) => use([]),

  /** Opens a browser of its own, as another person or another device would. */
  async newVisitor({ browser, expectedErrors }, use) {
    const contexts = [];
    const errors = [];
    await use(async (options = {}) => {
      const context = await browser.newContext(options);
      contexts.push(context);
      context.on(
        "console",
        (message) =>
          message.type() === "error" &&
          errors.push(`${message.text()} (${message.location().url})`),
      );
      context.on("weberror", (failure) => errors.push(failure.error().message));
      return { context, page: await context.newPage(), api: apiOf(context) };
    });
    await Promise.all(contexts.map((context) => context.close()));
    expect(
      errors.filter((error) => !expectedErrors.some((pattern) => pattern.test(error))),
    ).toEqual([]);
  },

  /** A visitor who has signed up and is signed in. */
  newUser: ({ newVisitor }, use) =>
    use(async (name, options = {}) => {
      const visitor = await newVisitor(options);
      const email = newEmail(name);
      const { user } = await visitor.api("POST", "/auth/sign-up/email", {
        name,
        email,
        password: PASSWORD,
      });
      await visitor.context.request.get((await mailTo(email)).link, { maxRedirects: 0 });
      return { ...visitor, id: user.id, name, email };
    }),
});

/** Skips the running test where one of these features was removed. */
export const needs = (...features) =>
  test.skip(!features.every(isInstalled), `Needs ${features.join(", ")}`);

export async function createTeam(
  owner,
  membersByRole = {},
  name = `Team ${randomUUID().slice(0, 6)}`,
) {
  const { id, slug } = await owner.api("POST", "/v1/organizations", { name });
  const team = { id, name, slug, url: `/org/${slug}`, path: `/v1/organizations/${id}` };
  for (const [role, users] of Object.entries(membersByRole)) {
    for (const user of users) await addMember(owner, team, user, role);
  }
  return team;
}

export async function addMember(owner, team, user, role = "member") {
  const { id } = await owner.api("POST", `${team.path}/invitations`, { email: user.email, role });
  await user.api("POST", `/v1/invitations/${id}/accept`);
}

export const makePlatformAdmin = ({ id }) =>
  sql(`UPDATE "User" SET role = 'admin' WHERE id = $1`, [id]);

export function addCrowd(team, count) {
  return sql(
    `WITH people AS (
       INSERT INTO "User" (id, name, email)
       SELECT gen_random_uuid(), 'Person ' || n, 'person' || n || '@' || $1 || '.example' FROM generate_series(1, $2) n
       RETURNING id
     ) INSERT INTO "Member" (id, "organizationId", "userId", role) SELECT gen_random_uuid(), $1, id, 'member' FROM people`,
    [team.id, count],
  );
}
