import { expectAccessible } from "./accessibility";
import { expect, PASSWORD } from "./fixtures";

export const button = (scope, name) =>
  scope.getByRole("button", { name, exact: typeof name === "string" });
export const link = (scope, name) =>
  scope.getByRole("link", { name, exact: typeof name === "string" });
export const heading = (scope, name) => scope.getByRole("heading", { name });
export const row = (page, text) => page.getByRole("row").filter({ hasText: text });
export const switcher = (page) => button(page, /^Switch organization/);

export async function signUp(page, name, email) {
  await page.getByLabel("Name").fill(name);
  await page.getByLabel("Email").fill(email);
  await page.getByLabel("Password").fill(PASSWORD);
  await button(page, "Create account").click();
}

export async function signIn(page, email, password = PASSWORD) {
  await page.getByLabel("Email").fill(email);
  await page.getByLabel("Password", { exact: true }).fill(password);
  await button(page, "Sign in").click();
}

export async function signOut(page) {
  await button(page, /^Account/).click();
  await page.getByRole("menuitem", { name: "Sign out" }).click();
  await expect(page).toHaveURL("/sign-in");
}

export async function switchTo(page, name) {
  await switcher(page).click();
  await page.getByRole("option", { name }).click();
  // The name shows at once, and the pages only when the server has agreed.
  await expect(switcher(page)).toContainText(name);
  await expect(link(page, "Overview")).toBeAttached();
}

export async function invite(page, email) {
  await button(page, "Invite people").click();
  await page.getByLabel("Email addresses").fill(email);
  await button(page, "Send invitation").click();
  await button(page, "Done").click();
}

export async function chooseFromRow(page, name, action) {
  await button(page, `Actions for ${name}`).click();
  await page.getByRole("menuitem", { name: action, exact: true }).click();
}

/** Checks the open dialog with axe, and presses one of its buttons. */
export async function press(page, label) {
  await expect(button(page.getByRole("dialog"), label)).toBeEnabled();
  await expectAccessible(page);
  await button(page.getByRole("dialog"), label).click();
}

/** As `press`, and waits for the dialog to have done its work. */
export async function confirm(page, label) {
  await press(page, label);
  await expect(page.getByRole("dialog")).toHaveCount(0);
}
