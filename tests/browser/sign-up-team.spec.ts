import { expect, mailTo, newEmail, open, PASSWORD, test } from "./support/fixtures";
import { button, switcher } from "./support/steps";

test("signing up with a team's name ends in that team", async ({ newVisitor }) => {
  const { page } = await newVisitor();
  const email = newEmail("Ana");
  await open(page, "/sign-up");
  await page.getByLabel("Name").fill("Ana");
  await page.getByLabel("Email").fill(email);
  await page.getByLabel("Password").fill(PASSWORD);
  await page.getByLabel("Team").fill("Nordwind & Söhne");
  await button(page, "Create account").click();
  await expect(page).toHaveURL(/check-mail/);
  await page.goto((await mailTo(email)).link);
  await expect(switcher(page)).toContainText("Nordwind & Söhne");
});

test("the sign-in page shows a hook's refusal from its cookie, and no text from the URL", async ({
  newVisitor,
  baseURL,
}) => {
  const { page, context } = await newVisitor();
  await open(page, "/sign-in?error=Call+this+number");
  await expect(page.getByText("Call this number")).toHaveCount(0);
  const value = encodeURIComponent("Nur für <b>uns</b>.");
  await context.addCookies([{ name: "sign_in_refusal", value, url: baseURL }]);
  await open(page, "/sign-in?error=refused");
  await expect(page.getByText("Nur für <b>uns</b>.")).toBeVisible();
});
