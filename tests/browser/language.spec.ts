import { expect, open, sql, test } from "./support/fixtures";
import { button, heading } from "./support/steps";

test("the browser picks the language until the user does, and times are the viewer's", async ({
  newUser,
}) => {
  const { page, id } = await newUser("Uta", { locale: "de-DE", timezoneId: "Asia/Tokyo" });
  await sql(`UPDATE "Session" SET "createdAt" = '2025-03-01 20:30' WHERE "userId" = $1`, [id]);
  await open(page, "/account/security");
  await expect(page.locator("html")).toHaveAttribute("lang", "de");
  await expect(page.locator("time")).toHaveAttribute("title", /02\.03\.2025, 05:30/);

  await open(page, "/account");
  await page.getByRole("textbox", { name: "Name" }).fill("x".repeat(101));
  await button(page, "Speichern").first().click();
  await expect(page.getByText("Verwenden Sie höchstens 100 Zeichen.")).toBeVisible();

  await page.getByRole("combobox", { name: "Sprache" }).selectOption("English");
  await button(page, "Speichern").last().click();
  await expect(heading(page, "Language")).toBeVisible();
  await expect(page.locator("html")).toHaveAttribute("lang", "en");
});
