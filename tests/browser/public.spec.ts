import { isInstalled } from "@roster/config/features";
import { approveAs } from "@roster/testing/counterparts/oauth-server";
import { expectAccessible } from "./support/accessibility";
import {
  createTeam,
  expect,
  mailTo,
  needs,
  newEmail,
  open,
  PASSWORD,
  sql,
  test,
} from "./support/fixtures";
import { button, link, switcher } from "./support/steps";

const metaOf = (page, name) =>
  page.locator(`meta:is([name="${name}"], [property="${name}"])`).first().getAttribute("content");

/** Collects what a page asks of other hosts, whether or not its policy lets it. */
function watchOtherHosts(page, app) {
  const asked = [];
  page.on("request", (request) => {
    if (/^http/.test(request.url()) && !request.url().startsWith(app.url))
      asked.push(request.url());
  });
  return asked;
}

test.use({
  settings: { MICROSOFT_CLIENT_ID: "microsoft-client", MICROSOFT_CLIENT_SECRET: "secret" },
});

test("the sitemap's pages may be indexed and have a social card, and no other page may", async ({
  app,
  newUser,
  newVisitor,
}) => {
  const { page, context } = await newVisitor();
  const elsewhere = watchOtherHosts(page, app);
  const read = async (path) => (await context.request.get(path)).text();
  expect(await read("/robots.txt")).toContain(`Sitemap: ${app.url}/sitemap.xml`);
  const urls = [...(await read("/sitemap.xml")).matchAll(/<loc>(.*?)</g)].map(([, url]) => url);
  expect(urls).toContain(`${app.url}/`);
  expect(urls).not.toContain(`${app.url}/pricing`);
  for (const url of urls) {
    expect((await page.goto(url)).status()).toBe(200);
    expect([await metaOf(page, "robots"), await metaOf(page, "og:url")]).toEqual([
      "index, follow",
      url,
    ]);
  }
  const card = await (await context.request.get(await metaOf(page, "og:image"))).body();
  expect([card.toString("latin1", 1, 4), card.readUInt32BE(16), card.readUInt32BE(20)]).toEqual([
    "PNG",
    1200,
    630,
  ]);

  await open(page, "/");
  for (const source of await page
    .locator("picture > *")
    .evaluateAll((all) => all.map((each) => each.src || each.srcset)))
    expect((await context.request.get(source)).status(), source).toBe(200);
  expect(elsewhere).toEqual([]);
  // Without a collector, nothing reports errors.
  expect(await page.content()).not.toContain("report-errors");
  expect((await context.request.post("/api/browser-errors")).status()).toBe(404);

  const ana = await newUser("Ana");
  for (const [visitor, path] of [
    [page, "/sign-in"],
    [page, "/join/any"],
    [ana.page, "/dashboard"],
    [ana.page, "/account"],
  ]) {
    await visitor.goto(path);
    expect(await metaOf(visitor, "robots"), path).toBe("noindex");
  }
});

test("a customer goes from their keys to the reference, and tries a request with a key and not their session", async ({
  app,
  newUser,
  expectedErrors,
}) => {
  needs("api-reference", "api-keys");
  expectedErrors.push(/status of 401/);
  const ana = await newUser("Ana");
  const team = await createTeam(ana);
  const { key } = await ana.api("POST", `${team.path}/api-keys`, {
    name: "Mine",
    permissions: ["audit:read"],
  });
  const { page } = ana;
  const elsewhere = watchOtherHosts(page, app);
  await open(page, `${team.url}/settings/api-keys`);
  await link(page, "API reference").click();
  await expect(page.locator("h2.tag").first()).toHaveText("With an API key");
  const operation = button(page, /\/audit /).first();
  await operation.press("Enter");
  await expect(operation).toHaveAttribute("aria-expanded", "true");
  await expect(page.getByText("API keys may call it.")).toBeVisible();
  await page.locator('input[data-pname="organizationId"]').fill(team.id);

  async function send() {
    const answer = page.waitForResponse(/\/audit/);
    await button(page, /^try/i).click();
    return (await answer).status();
  }
  expect(await send()).toBe(401);
  const scheme = page.locator("#security-scheme-apiKey");
  await scheme.locator("input").fill(key);
  await scheme.getByRole("button").first().click();
  expect(await send()).toBe(200);
  await expect(page.getByText("organization.create").first()).toBeVisible();
  await expectAccessible(page);
  expect(elsewhere).toEqual([]);

  if (!isInstalled("projects")) return;
  await page.emulateMedia({ colorScheme: "dark" });
  await button(page, /Create a project/).press(" ");
  await expect(page.locator("textarea.request-body-param-user-input")).toHaveValue(
    /^{\s*"name": "Website"\s*}$/,
  );
  await expectAccessible(page);
});

test("Microsoft opens an account only for an address that it has verified itself", async ({
  newUser,
  newVisitor,
}) => {
  const victim = await newUser("Vic");
  const { page, context } = await newVisitor();
  const email = newEmail("mia");
  async function tryAs(profile) {
    await approveAs(context, { name: "Mia", ...profile });
    await open(page, "/sign-in");
    await button(page, "Continue with Microsoft").click();
  }
  for (const [profile, refusal] of [
    [{ email: victim.email, claims: { email_verified: true } }, "is not linked"],
    [{ email, claims: { xms_edov: false } }, "has not verified"],
    [{ email, claims: { xms_edov: "0" } }, "has not verified"],
    [{ id: "someone", claims: { preferred_username: victim.email } }, "sent no email address"],
  ]) {
    await tryAs(profile);
    await expect(page.getByText(refusal)).toBeVisible();
  }
  expect(await sql(`SELECT FROM "Account" WHERE "providerId" = 'microsoft'`)).toEqual([]);

  await tryAs({ email, claims: { xms_edov: true } });
  await expect(switcher(page)).toContainText("Mia's Organization");
  const [{ termsVersion }] = await sql('SELECT "termsVersion" FROM "User" WHERE email = $1', [
    email,
  ]);
  expect(termsVersion !== null).toBe(isInstalled("legal"));
});

test("a password can be shown until its form is sent, and a German visitor gets a German organization and a mail that turns dark", async ({
  newVisitor,
}) => {
  const { page, context } = await newVisitor({ locale: "de-DE", colorScheme: "dark" });
  const email = newEmail("ida");
  const password = page.getByLabel("Passwort");
  await open(page, "/sign-up");
  await password.fill(PASSWORD);
  await button(page, "Passwort anzeigen").click();
  await expect(password).toHaveAttribute("type", "text");
  await password.press("Enter");
  await expect(password).toHaveAttribute("type", "password");
  await page.getByLabel("Name").fill("Ida");
  await page.getByLabel("E-Mail").fill(email);
  await expect(page.getByLabel("Name")).toHaveAttribute("aria-invalid", "true");
  await password.press("Enter");

  const mail = await mailTo(email);
  await open(page, mail.link);
  await expect(page.getByRole("button", { name: /Organisation von Ida/ })).toBeVisible();
  const reader = await context.newPage();
  await reader.setContent(mail.html);
  await expect(reader.locator(".card")).toHaveCSS("background-color", "rgb(18, 18, 21)");
  await expectAccessible(reader);
  await reader.emulateMedia({ colorScheme: "light" });
  await expect(reader.locator(".card")).toHaveCSS("background-color", "rgb(255, 255, 255)");
});
