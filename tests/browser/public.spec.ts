import { isInstalled } from "@roster/config/features";
import { expectAccessible } from "./support/accessibility";
import { createTeam, expect, needs, open, test } from "./support/fixtures";
import { button, link } from "./support/steps";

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
