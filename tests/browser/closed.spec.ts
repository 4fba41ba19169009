import { isInstalled } from "@roster/config/features";
import { startCollector } from "@roster/testing/counterparts/collector";
import { approveAs } from "@roster/testing/counterparts/oauth-server";
import { expectAccessible } from "./support/accessibility";
import { test as base, expect, mailTo, newEmail, open, sql } from "./support/fixtures";
import { button, heading, invite, link, signIn, signUp, switcher } from "./support/steps";

let collector;

/** One app for all that is off by default, since each takes a while to start. */
const test = base.extend({
  settings: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      collector = await startCollector({ authorization: "Bearer key" });
      await use({
        SIGN_UP: "waitlist",
        BOT_CHECK: true,
        API_REFERENCE: "developers",
        OTEL_EXPORTER_OTLP_ENDPOINT: collector.url,
        OTEL_EXPORTER_OTLP_HEADERS: "authorization=Bearer%20key",
        OTEL_METRIC_EXPORT_INTERVAL: 1000,
      });
      await collector.close();
    },
    { scope: "worker" },
  ],
});
test.describe.configure({ mode: "default" });

/** As an operator does on a new installation. */
async function firstAdmin(app, { page }) {
  const email = newEmail("root");
  expect(await app.command("admin:grant", email)).toBe(1);
  await open(page, (await mailTo(email)).link);
  await signUp(page, "Quirinus", email);
  await open(page, (await mailTo(email, 2)).link);
  await expect(switcher(page)).toBeVisible();
  expect(await app.command("admin:grant", email)).toBe(0);
  return email;
}

test("a visitor is refused by form and by provider, joins the waitlist, and is let in from the console", async ({
  app,
  newVisitor,
  expectedErrors,
}) => {
  expectedErrors.push(/status of 404/);
  const [root, ana] = await Promise.all([newVisitor(), newVisitor()]);
  await firstAdmin(app, root);
  const { page, context } = ana;
  const email = newEmail("ana");

  await open(page, "/");
  await link(page, "Join the waitlist").click();
  await link(page, "Create your account").click();
  await signUp(page, "Ana", email);
  await expect(page.getByText("has not been invited or approved")).toBeVisible();
  await approveAs(context, { email, name: "Ana" });
  await button(page, "Continue with Google").click();
  await expect(page.getByText("That address has no account")).toBeVisible();
  expect(await sql('SELECT FROM "User" WHERE email = $1', [email])).toEqual([]);

  await open(page, "/sign-up");
  await page.getByLabel("Email").fill(email);
  await button(page, "Join the waitlist").click();
  await expect(page.getByText(`We will write to ${email}`)).toBeVisible();
  await expectAccessible(page);

  await open(root.page, "/admin/waitlist");
  await expect(button(root.page, `Approve ${email}`)).toBeVisible();
  await expectAccessible(root.page);
  await button(root.page, `Approve ${email}`).click();
  await expect(root.page.getByText("Nobody is waiting")).toBeVisible();
  await open(page, (await mailTo(email)).link);
  await button(page, "Continue with Google").click();
  await expect(switcher(page)).toContainText("Ana's Organization");

  // A join link opens a provider's sign-up too.
  const { activeOrganizationId } = await ana.api("GET", "/v1/me");
  const { url } = await ana.api("POST", `/v1/organizations/${activeOrganizationId}/join-links`, {});
  const bo = await newVisitor();
  await approveAs(bo.context, { email: newEmail("bo"), name: "Bo" });
  await open(bo.page, url);
  await bo.page.getByRole("link", { name: /account/ }).click();
  await button(bo.page, "Continue with GitHub").click();
  await expect(heading(bo.page, "Join Ana's Organization")).toBeVisible();

  if (!isInstalled("api-reference")) return;
  expect((await page.goto("/api-reference")).status()).toBe(404);
  expect((await root.page.goto("/api-reference")).status()).toBe(200);
  expect(await (await context.request.get("/sitemap.xml")).text()).not.toContain("api-reference");
});

test("one trace runs from a form to its mail, and no export holds a token, an address or a name", async ({
  app,
  newVisitor,
  expectedErrors,
}) => {
  expectedErrors.push(/Quirinus|status of 404/);
  const root = await newVisitor({ extraHTTPHeaders: { tracestate: "who=Quirinus" } });
  const { page } = root;
  await firstAdmin(app, root);
  const invitee = newEmail("xaver");
  await link(page, "Members").click();
  await invite(page, invitee);
  const invitation = new URL((await mailTo(invitee)).link);
  for (const path of [invitation.href, "/no/quirinus", "/api/v1/quirinus?q=quirinus", "/account"])
    await page.goto(path);

  const pathsTo = (name) =>
    collector.spans
      .filter((span) => span.name === name)
      .map((span) => collector.pathTo(span).join(" > "));
  await expect
    .poll(() => pathsTo("send mail"))
    .toContainEqual(
      expect.stringMatching(
        /^POST \/.* > use case POST .*\/invitations.* > job send_invitation > send mail$/,
      ),
    );
  expect(pathsTo("INSERT Invitation")[0]).toMatch(/^POST \/.* > use case POST /);

  await page.waitForLoadState("load");
  await page.evaluate(() => void setTimeout(() => JSON.parse("Quirinus")));
  const seen = (name, attributes) => () =>
    collector.points.some(
      (point) =>
        point.name === name &&
        Object.entries(attributes).every(([key, value]) => point.attributes[key] === value),
    );
  for (const [name, attributes] of Object.entries({
    "http.server.request.duration": { "http.route": "/accept-invitation/[id]" },
    "use_case.duration": { outcome: "ok" },
    "jobs.duration": { job: "send_invitation", outcome: "ok" },
    "jobs.wait": { job: "send_mail" },
    "jobs.queued": { job: "send_mail", state: "due" },
    "mail.duration": { lane: "bulk", outcome: "ok" },
    "browser.errors": { type: "SyntaxError" },
  }))
    await expect.poll(seen(name, attributes), name).toBe(true);

  const report = app
    .log()
    .split("\n")
    .find((line) => line.includes("A browser failed"));
  expect(report).toContain('"page":"/account"');
  const everything = collector.bodies.join() + report;
  expect(everything.match(/.{0,80}(quirinus|xaver|example\.com|correct horse|token=)/i)).toBeNull();
  expect(everything).not.toContain(invitation.searchParams.get("token"));
});

test("a script that is missing and a rejection that is no Error are logged, and an unknown path is not", async ({
  app,
  newVisitor,
  expectedErrors,
}) => {
  expectedErrors.push(/./);
  const { page } = await newVisitor();
  await page.goto("/zacharias");
  await page.evaluate(() => void Promise.reject({ who: "Zacharias" }));
  await expect.poll(app.log).toContain('"type":"Error","page":"/*"');

  await page.route("**/_next/static/**/*.js", (route) => route.fulfill({ status: 404 }));
  await page.goto("/forgot-password");
  await expect.poll(app.log).toContain('"type":"ChunkLoadError","page":"/forgot-password"');
  expect(
    app
      .log()
      .match(/.*A browser failed.*/g)
      .join(),
  ).not.toMatch(/zacharias/i);
});

test("the command lets in an operator who confirmed their address after sign-up had closed", async ({
  app,
  newVisitor,
  expectedErrors,
}) => {
  expectedErrors.push(/status of 403/);
  const { page } = await newVisitor();
  const email = newEmail("root");
  await sql(`INSERT INTO "WaitlistEntry" (id, email, "approvedAt") VALUES ($1, $1, now())`, [
    email,
  ]);
  await open(page, "/sign-up?invited=1");
  await signUp(page, "Root", email);
  const { link: confirmation } = await mailTo(email);
  await sql(`DELETE FROM "WaitlistEntry" WHERE email = $1`, [email]);
  await page.goto(confirmation);
  await expect(page.getByText("has not been invited or approved")).toBeVisible();

  expect(await app.command("admin:grant", email)).toBe(0);
  await open(page, "/sign-in");
  await signIn(page, email);
  await expect(switcher(page)).toBeVisible();
});
