import {
  addCrowd,
  createTeam,
  expect,
  newEmail,
  open,
  PASSWORD,
  sql,
  test,
} from "./support/fixtures";
import { button, chooseFromRow, heading, link, press, row, switcher } from "./support/steps";

/** Keeps the page's requests from the server until `release`. Whatever shows meanwhile did not need it. */
async function holdRequests(page) {
  let release;
  const released = new Promise((resolve) => {
    release = resolve;
  });
  await page.route("**/*", async (route) => {
    if (route.request().resourceType() === "fetch") await released;
    await route.continue().catch(() => {});
  });
  return release;
}

async function openAndFetchAhead(page, url, ahead) {
  const fetched = page.waitForResponse((response) => {
    const isWholePage = !response.request().headers()["next-router-segment-prefetch"];
    return isWholePage && new URL(response.url()).pathname === ahead;
  });
  await open(page, url);
  await fetched;
  await page.waitForTimeout(1000);
  await page.evaluate(() => new Promise((resolve) => requestIdleCallback(resolve)));
}

test("a page that was not fetched ahead shows its heading before the server answers", async ({
  newUser,
}) => {
  const ana = await newUser("Ana");
  const { page } = ana;
  const team = await createTeam(ana);
  const release = await holdRequests(page);
  await open(page, team.url);
  await link(page, "Members").click();
  await expect(heading(page, "Members")).toBeVisible();
  await expect(link(page, "Members")).toHaveAttribute("aria-current", "page");
  await expect(heading(page, "Overview")).toBeHidden();
  release();
  await expect(row(page, ana.email)).toBeVisible();
});

test("a page that was fetched ahead shows its rows, and then what has changed since", async ({
  newUser,
}) => {
  const [ana, bo] = await Promise.all([newUser("Ana"), newUser("Bo")]);
  const { page } = ana;
  const team = await createTeam(ana, { member: [bo] });
  await openAndFetchAhead(page, team.url, `${team.url}/members`);
  await bo.api("POST", `${team.path}/leave`);
  await expect(page.getByText(/Bo left/)).toBeVisible();

  const release = await holdRequests(page);
  await link(page, "Members").click();
  await expect(row(page, ana.email)).toBeVisible();
  release();
  await expect(row(page, bo.email)).toHaveCount(0);
});

test("a page that was fetched ahead is not shown once someone else has signed in", async ({
  newUser,
  expectedErrors,
}) => {
  expectedErrors.push(/status of 40[34]/);
  const [ana, bo] = await Promise.all([newUser("Ana"), newUser("Bo")]);
  const { page, context } = ana;
  const team = await createTeam(ana);
  await openAndFetchAhead(page, team.url, `${team.url}/members`);
  await ana.api("POST", "/auth/sign-in/email", { email: bo.email, password: PASSWORD });
  await open(await context.newPage(), "/dashboard");

  await holdRequests(page);
  const reloaded = page.waitForResponse((response) => response.request().isNavigationRequest());
  await link(page, "Members").click();
  expect((await reloaded).status()).toBe(404);
  await expect(row(page, ana.email)).toHaveCount(0);
});

test("a role, a revocation and a switch show at once, and go back with a message if refused", async ({
  newUser,
  expectedErrors,
}) => {
  expectedErrors.push(/status of 40[34]/);
  const [ana, bo] = await Promise.all([newUser("Ana"), newUser("Bo")]);
  const { page } = ana;
  const [team, lost] = [
    await createTeam(ana, { member: [bo] }),
    await createTeam(bo, { member: [ana] }),
  ];
  const invitee = newEmail("cy");
  await ana.api("POST", `${team.path}/invitations`, { email: invitee });
  // Behind the app's back, so that no event tells the page.
  const setStatus = (status) =>
    sql('UPDATE "Organization" SET status = $1 WHERE id = $2', [status, team.id]);

  async function refused(act, expectShown, message) {
    const release = await holdRequests(page);
    await act();
    await expectShown(true);
    await setStatus("inactive");
    release();
    await expect(page.getByText(message)).toBeVisible();
    await expectShown(false);
    await setStatus("active");
    await page.unrouteAll();
  }

  await open(page, `${team.url}/members`);
  await button(page, /^Role of Bo/).click();
  await refused(
    () => page.getByRole("menuitemradio", { name: /^Admin/ }).click(),
    (isAhead) => expect(row(page, bo.email)).toContainText(isAhead ? "Admin" : "Member"),
    /is inactive/,
  );

  await open(page, `${team.url}/members/invitations`);
  await chooseFromRow(page, invitee, "Revoke");
  await refused(
    () => press(page, /^Revoke/),
    (isAhead) => expect(row(page, invitee)).toHaveCount(isAhead ? 0 : 1),
    /is inactive/,
  );
  await expect(row(page, invitee).getByRole("button")).toBeFocused();

  await switcher(page).click();
  await page.getByRole("option", { name: lost.name }).waitFor();
  await sql('DELETE FROM "Member" WHERE "organizationId" = $1 AND "userId" = $2', [
    lost.id,
    ana.id,
  ]);
  await refused(
    () => page.getByRole("option", { name: lost.name }).click(),
    async (isAhead) => {
      await expect(switcher(page)).toContainText(isAhead ? lost.name : team.name);
      await expect(row(page, invitee)).toHaveCount(isAhead ? 0 : 1);
    },
    /does not exist, or you are not a member/,
  );
});

test("what changed before the page began to listen is shown, also on a page fetched ahead", async ({
  newUser,
}) => {
  const [ana, bo] = await Promise.all([newUser("Ana"), newUser("Bo")]);
  const { page } = ana;
  const team = await createTeam(ana, { member: [bo] });
  async function unheard(change) {
    const streams = [];
    await page.route(/\/me\/events/, (route) => streams.push(route));
    await openAndFetchAhead(page, team.url, `${team.url}/members`);
    await change();
    await expect.poll(() => streams.length).toBe(1);
    await streams[0].continue();
    await page.unrouteAll();
  }

  await unheard(() => bo.api("POST", `${team.path}/leave`));
  await expect(page.getByText(/Bo left/)).toBeVisible();
  await link(page, "Members").click();
  await expect(row(page, ana.email)).toBeVisible();
  await expect(row(page, bo.email)).toHaveCount(0);

  await unheard(() => ana.api("PATCH", team.path, { name: "Renamed" }));
  await expect(switcher(page)).toContainText("Renamed");
});

test("a second thought shows the page that is there, and going back finds the place", async ({
  newUser,
}) => {
  const ana = await newUser("Ana");
  const { page } = ana;
  const team = await createTeam(ana);
  await addCrowd(team, 60);
  const release = await holdRequests(page);
  await open(page, `${team.url}/members`);
  await page.evaluate(() => scrollTo(0, 1200));
  await link(page, "Audit log").click();
  await expect(heading(page, "Audit log")).toBeInViewport();
  await page.locator("aside").getByRole("link", { name: "Members" }).click();
  await expect(row(page, ana.email)).toBeVisible();
  release();
  await page.waitForResponse(/organizations\/get/);

  await page.evaluate(() => scrollTo(0, 1200));
  await link(page, "Settings").click();
  await expect(page.getByLabel("Description")).toBeVisible();
  await page.goBack();
  await expect.poll(() => page.evaluate(() => scrollY)).toBe(1200);
});

test("without any event, a copy is brought up to date, and is not shown after a sign-out", async ({
  newUser,
}) => {
  const ana = await newUser("Ana");
  const { page, context } = ana;
  const team = await createTeam(ana);
  await page.route(/\/me\/events/, () => {});
  await openAndFetchAhead(page, team.url, `${team.url}/settings`);
  await ana.api("PATCH", team.path, { description: "Later" });
  await link(page, "Settings").click();
  await expect(page.getByLabel("Description")).toHaveValue("Later");

  await openAndFetchAhead(page, team.url, `${team.url}/audit`);
  await ana.api("POST", "/auth/sign-out", {});
  await open(await context.newPage(), "/sign-in");
  await holdRequests(page);
  await link(page, "Audit log").click();
  await expect(page).toHaveURL(/sign-in/);
});

test("a declined invitation goes although the browser's clock is ahead", async ({ newUser }) => {
  const [ana, bo] = await Promise.all([newUser("Ana"), newUser("Bo")]);
  const [own, other] = [await createTeam(ana), await createTeam(bo)];
  await bo.api("POST", `${other.path}/invitations`, { email: ana.email });
  await ana.page.clock.setSystemTime(Date.now() + 600_000);
  const hasRead = ana.page.waitForResponse(/me\/get/);
  await open(ana.page, own.url);
  await hasRead;
  await button(ana.page, "Decline").click();
  await expect(button(ana.page, "Decline")).toHaveCount(0);
});

test("the page stays while the script for live updates cannot be loaded, and then gets them", async ({
  newUser,
  expectedErrors,
}) => {
  expectedErrors.push(/ERR_FAILED/);
  const ana = await newUser("Ana");
  const { page } = ana;
  const team = await createTeam(ana);
  let failures = 0;
  await page.route(/\.js$/, async (route) => {
    const response = await route.fetch();
    const isLive = (await response.text()).includes("new EventSource");
    await (isLive && failures++ < 2 ? route.abort() : route.fulfill({ response }));
  });
  const listening = page.waitForRequest(/\/me\/events/);
  await open(page, `${team.url}/members`);
  await listening;
  expect(failures).toBeGreaterThan(2);
  await expect(row(page, ana.email)).toBeVisible();
  await page.unrouteAll({ behavior: "ignoreErrors" });
});
