import { expectAccessible } from "./support/accessibility";
import { expect, open, test } from "./support/fixtures";
import { button, link, row, switcher } from "./support/steps";

test.use({ settings: { TENANCY_MODE: "single", GOOGLE_CLIENT_ID: "" } });

test("the first user owns the installation and approves the second; methods not set up are not shown", async ({
  newUser,
  newVisitor,
}) => {
  const ana = await newUser("Ana");
  const bo = await newUser("Bo");
  await open(bo.page, "/dashboard");
  await expect(bo.page.getByText("Waiting for approval")).toBeVisible();
  await expect(button(bo.page, "Create organization")).toHaveCount(0);

  await open(ana.page, "/dashboard");
  await expect(switcher(ana.page)).toHaveCount(0);
  await link(ana.page, "Members").click();
  await link(ana.page, "Requests").click();
  await expect(button(ana.page, "Approve Bo")).toBeVisible();
  await expectAccessible(ana.page);
  await button(ana.page, "Reject").click();
  await expect(ana.page.getByRole("dialog")).toBeVisible();
  await expectAccessible(ana.page);
  await button(ana.page, "Cancel").click();
  await button(ana.page, "Approve Bo").click();
  await expect(ana.page.getByText("Nobody is waiting")).toBeVisible();
  await bo.page.reload();
  await button(bo.page, /^Open/).click();
  await link(bo.page, "Members").click();
  await expect(row(bo.page, ana.email)).toBeVisible();

  const { page } = await newVisitor();
  await open(page, "/sign-in");
  await expect(button(page, /^Continue with/)).toHaveText(["Continue with GitHub"]);
  await expect(link(page, "Use single sign-on")).toHaveCount(0);
});
