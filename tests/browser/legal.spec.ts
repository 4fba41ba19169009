import { readFileSync } from "node:fs";
import { parseDocument } from "@roster/legal/parse-document";
import { expect, open, test } from "./support/fixtures";
import { heading, link } from "./support/steps";

test("sign-up leads to the terms without losing what was typed, and a template says that it is one", async ({
  newVisitor,
}) => {
  const { page, context } = await newVisitor();
  await open(page, "/sign-up");
  await page.getByLabel("Name").fill("Ana");
  const [terms] = await Promise.all([context.waitForEvent("page"), link(page, "terms").click()]);
  const { version, isTemplate } = parseDocument(
    readFileSync("packages/legal/documents/terms.en.md"),
  );
  await expect(terms.getByText(`Version ${version}`)).toBeVisible();
  await expect(terms.getByText("This is a template")).toHaveCount(isTemplate ? 1 : 0);
  await expect(page.getByLabel("Name")).toHaveValue("Ana");

  const german = await newVisitor({ locale: "de-DE" });
  await open(german.page, "/");
  await link(german.page, "Datenschutz").click();
  await expect(heading(german.page, "Datenschutzerklärung")).toBeVisible();
  await expect(german.page.getByRole("article")).not.toBeEmpty();
});
