import { createTeam, expect, open, test } from "./support/fixtures";
import { button, confirm } from "./support/steps";

test("an API key is shown once, works, and is revoked", async ({ newUser, request }) => {
  const ana = await newUser("Ana");
  const { page } = ana;
  await open(page, `${(await createTeam(ana)).url}/settings/api-keys`);
  const baseUrl = await page.getByRole("textbox", { name: "Base URL" }).inputValue();
  await button(page, "New key").click();
  await page.getByLabel("Name").fill("Exporter");
  await page.getByLabel("Read the audit log").check();
  await button(page, "Create key").click();
  const key = await page.getByRole("textbox", { name: "API key" }).inputValue();
  await confirm(page, "Done");
  const call = async () =>
    (
      await request.get(`${baseUrl}/audit`, { headers: { authorization: `Bearer ${key}` } })
    ).status();

  expect(await call()).toBe(200);
  await open(page, page.url());
  await expect(page.getByText("Last used just now")).toBeVisible();
  expect(await page.content()).not.toContain(key);
  await button(page, "Revoke Exporter").click();
  await confirm(page, "Revoke key");
  expect(await call()).toBe(401);
});
