import { startS3Server } from "@roster/testing/counterparts/s3-server";
import { phonePhoto } from "@roster/testing/photo";
import { test as base, createTeam, expect, open } from "./support/fixtures";

// In the production build, because Next.js replaces `fetch` there.
const test = base.extend({
  s3: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const s3 = await startS3Server();
      await use(s3);
      await s3.close();
    },
    { scope: "worker" },
  ],
  settings: [({ s3 }, use) => use(s3.settings), { scope: "worker" }],
});

test("a logo goes to the bucket; in an outage the user is told and the log has the cause", async ({
  app,
  newUser,
  s3,
  expectedErrors,
}) => {
  expectedErrors.push(/status of 503.*upload/);
  const ana = await newUser("Ana");
  const { page } = ana;
  const team = await createTeam(ana);
  const photo = { name: "logo.jpg", mimeType: "image/jpeg", buffer: await phonePhoto(800, 600) };
  const choose = () => page.locator("input[type=file]").setInputFiles(photo);
  const outage = () => s3.faults.push("slow down", "slow down", "slow down");
  await open(page, `${team.url}/settings`);

  outage();
  await choose();
  await expect(page.getByRole("main").getByRole("alert")).toContainText("could not be stored");
  await expect.poll(app.log).toContain("SlowDown");

  await choose();
  const shown = page.getByRole("main").locator("img");
  await expect(shown).toHaveJSProperty("naturalWidth", 256);
  expect([...s3.objects.keys()]).toEqual([expect.stringMatching(/^logos\//)]);

  const address = await shown.getAttribute("src");
  await page.close();
  outage();
  expect((await page.context().request.get(address)).status()).toBe(503);
});
