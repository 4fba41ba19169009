import { createTeam, expect, open, test } from "./support/fixtures";
import { button } from "./support/steps";

test("forms work when a proxy drops the port from the host, and for no other origin", async ({
  newUser,
}) => {
  const ana = await newUser("Ana");
  const { page } = ana;
  const team = await createTeam(ana);
  await page.setExtraHTTPHeaders({ "x-forwarded-host": "localhost" });
  await open(page, `${team.url}/settings`);

  const sent = page.waitForRequest((request) => Boolean(request.headers()["next-action"]));
  await page.getByLabel("Name", { exact: true }).fill("Renamed");
  await button(page, "Save").first().click();
  await expect.poll(async () => (await ana.api("GET", team.path)).name).toBe("Renamed");

  const action = await sent;
  await page.request.post(action.url(), {
    data: action.postData().replace("Renamed", "Forged"),
    headers: { ...action.headers(), origin: "http://elsewhere.example" },
  });
  expect((await ana.api("GET", team.path)).name).toBe("Renamed");
});

test("a proxy that TRUSTED_PROXIES does not name is logged, once", async ({ app, request }) => {
  for (const visitor of ["203.0.113.1", "203.0.113.2"])
    await request.get("/api/health", { headers: { "x-forwarded-for": visitor } });
  const warnings = () => app.log().match(/TRUSTED_PROXIES/g);
  await expect.poll(warnings).toHaveLength(1);
});
