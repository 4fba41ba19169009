import { expect, open, test } from "./support/fixtures";
import { heading, link } from "./support/steps";

test.use({ settings: { TENANCY_MODE: "personal" } });

test("a personal workspace shows nothing of teams", async ({ newUser }) => {
  const { page } = await newUser("Ana");
  await open(page, "/dashboard");
  await expect(heading(page, "Overview")).toBeVisible();
  await expect(page.locator("body")).not.toContainText(/Members|Invite|Seats/, {
    useInnerText: true,
  });
  await link(page, "Settings").click();
  await expect(heading(page, "Profile")).toBeVisible();
  await expect(page.getByRole("main")).not.toContainText(/Roles|Leave|Transfer|Security/);
});
