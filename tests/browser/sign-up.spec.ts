import { expectAccessible } from "./support/accessibility";
import { expect, mailTo, newEmail, open, PASSWORD, test } from "./support/fixtures";
import { button, signUp, switcher } from "./support/steps";

test("signing up with a team's name ends in that team", async ({ newVisitor }) => {
  const { page } = await newVisitor();
  const email = newEmail("Ana");
  await open(page, "/sign-up");
  await page.getByLabel("Team").fill("Nordwind & Söhne");
  await signUp(page, "Ana", email);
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
