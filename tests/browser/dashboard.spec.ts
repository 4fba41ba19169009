import { addCrowd, createTeam, expect, newEmail, open, sql, test } from "./support/fixtures";
import { button, heading, invite, link, row, signIn, switcher, switchTo } from "./support/steps";

test("two tabs keep to their own organizations", async ({ newUser }) => {
  const ana = await newUser("Ana");
  const [a, b] = [await createTeam(ana), await createTeam(ana)];
  const [forA, forB] = [newEmail("a"), newEmail("b")];
  const [tabA, tabB] = [ana.page, await ana.context.newPage()];

  await open(tabA, `${a.url}/members/invitations`);
  await open(tabB, a.url);
  await switchTo(tabB, b.name);
  await invite(tabB, forB);
  await invite(tabA, forA);

  await expect(row(tabA, forA)).toBeVisible();
  await expect(row(tabA, forB)).toHaveCount(0);
  expect((await ana.api("GET", `${b.path}/invitations`)).items).toMatchObject([{ email: forB }]);
});

test("the switcher finds one of 200 organizations, by keyboard", async ({ newUser }) => {
  const { page, id } = await newUser("Ana");
  await sql(
    `WITH made AS (
       INSERT INTO "Organization" (id, name, slug)
       SELECT gen_random_uuid(), 'Büro ' || n, $1 || '-' || chr(97 + n / 26) || chr(97 + n % 26) FROM generate_series(1, 199) n
       RETURNING id
     ) INSERT INTO "Member" (id, "organizationId", "userId", role) SELECT gen_random_uuid(), id, $1, 'owner' FROM made`,
    [id],
  );
  await open(page, "/dashboard");
  await switcher(page).press("Enter");
  await expect(page.getByRole("option")).toHaveCount(201);
  await page.keyboard.type("buro 187");
  await expect(page.getByRole("option")).toHaveText(["Büro 187", "Create organization"]);
  await page.keyboard.press("Enter");
  await expect(switcher(page)).toContainText("Büro 187");
});

test("members are paged and searched, and the search lives in the URL", async ({ newUser }) => {
  const ana = await newUser("Ana");
  const { page } = ana;
  const team = await createTeam(ana);
  await addCrowd(team, 60);

  await open(page, `${team.url}/members`);
  await expect(link(page, "Members 61")).toBeVisible();
  await expect(page.getByRole("row")).toHaveCount(1 + 50);
  await button(page, "Next").click();
  await expect(page.getByRole("row")).toHaveCount(1 + 11);
  await button(page, "Previous").click();
  await expect(row(page, ana.email)).toBeVisible();

  await page.getByRole("searchbox").fill("person 42");
  await expect(page).toHaveURL(/\?q=person\+42$/);
  await open(page, page.url());
  await expect(page.getByRole("row")).toHaveCount(1 + 1);
  await page.getByRole("searchbox").fill("nobody");
  await button(page, "Clear filters").click();
  await expect(page.getByRole("searchbox")).toHaveValue("");
});

test("a list that cannot be loaded says so, and recovers", async ({ newUser, expectedErrors }) => {
  expectedErrors.push(/ERR_FAILED.*members\/list/);
  const ana = await newUser("Ana");
  await open(ana.page, `${(await createTeam(ana)).url}/members`);
  await ana.page.route("**/members/list?*", (route) => route.abort());
  await ana.page.getByRole("searchbox").fill("ana");
  await expect(ana.page.getByText("This could not be loaded")).toBeVisible();
  await ana.page.unrouteAll();
  await button(ana.page, "Try again").click();
  await expect(row(ana.page, ana.email)).toBeVisible();
});

test("an outsider's page is the not-found page, and a foreign `next` is ignored", async ({
  newUser,
  newVisitor,
  expectedErrors,
}) => {
  expectedErrors.push(/status of 404/);
  const [ana, eve] = await Promise.all([newUser("Ana"), newUser("Eve")]);
  const team = await createTeam(ana);
  const response = await eve.page.goto(`${team.url}/members`);
  expect(response.status()).toBe(404);
  await expect(heading(eve.page, "Page not found")).toBeVisible();
  expect(await response.text()).not.toContain(team.name);

  const { page } = await newVisitor();
  await open(page, "/sign-in?next=//other.invalid/");
  await signIn(page, ana.email);
  await expect(page).toHaveURL(team.url);
});

test("the icon is also where browsers look for it unasked", async ({ request }) => {
  expect((await request.get("/favicon.ico")).headers()["content-type"]).toBe("image/svg+xml");
});

test("pages carry the security headers, and a script without the nonce does not run", async ({
  newVisitor,
  expectedErrors,
}) => {
  expectedErrors.push(/Content Security Policy/);
  const { page } = await newVisitor();
  const headers = (await page.goto("/sign-in")).headers();
  expect(headers).toMatchObject({
    "content-security-policy": expect.stringMatching(
      /script-src 'self' 'nonce-[^']+' 'strict-dynamic';.*frame-ancestors 'none'/,
    ),
    "referrer-policy": "strict-origin",
    "x-content-type-options": "nosniff",
  });
  await page.evaluate(() => {
    document.body.insertAdjacentHTML(
      "beforeend",
      '<button id="planted" onclick="window.hasRun = true"></button>',
    );
    document.getElementById("planted").click();
  });
  expect(await page.evaluate(() => window.hasRun)).toBeUndefined();
});
