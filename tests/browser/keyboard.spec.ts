import { expect, isInteractive, mailTo, newEmail, open, PASSWORD, test } from "./support/fixtures";
import { button, heading, link, row, switcher } from "./support/steps";

const MOST_STOPS = 40;

/** Presses a key until the control has the focus. */
async function reach(control, key = "Tab") {
  await expect(control).toBeVisible();
  for (let stops = 0; stops < MOST_STOPS; stops++) {
    if (await control.evaluate((element) => element === document.activeElement)) return;
    await control.page().keyboard.press(key, { delay: 20 });
  }
  throw new Error(`The keyboard cannot reach ${control}`);
}

async function press(control, key) {
  await reach(control, key);
  await control.page().keyboard.press("Enter");
}

async function type(control, text) {
  await reach(control);
  await control.page().keyboard.type(text);
}

test("the main journey works by keyboard alone", async ({ newVisitor }) => {
  const [anaEmail, boEmail] = [newEmail("ana"), newEmail("bo")];
  const [{ page: ana }, { page: bo }] = [await newVisitor(), await newVisitor()];

  await open(ana, "/sign-up");
  await type(ana.getByLabel("Name"), "Ana");
  await type(ana.getByLabel("Email"), anaEmail);
  await type(ana.getByLabel("Password"), `${PASSWORD}\n`);
  await open(ana, (await mailTo(anaEmail)).link);
  await expect(ana.getByText("0 of 3 done")).toBeVisible();

  await press(button(ana, "Invite people"));
  await type(ana.getByLabel("Email addresses"), boEmail);
  await press(button(ana, "Send invitation"));
  await press(button(ana, "Done"));
  await expect(button(ana, "Invite people")).toBeFocused();
  await expect(ana.getByText("1 of 3 done")).toBeVisible();

  await open(bo, (await mailTo(boEmail)).link);
  await type(bo.getByLabel("Name"), "Bo");
  await type(bo.getByLabel("Password"), `${PASSWORD}\n`);
  await expect(switcher(bo)).toContainText("Ana's Organization");
  await expect(heading(bo, "Getting started")).toHaveCount(0);
  await isInteractive(bo);
  await press(switcher(bo));
  await expect(bo.getByRole("combobox")).toBeFocused();
  await bo.keyboard.type("Bo's");
  await expect(bo.getByRole("option", { name: "Bo's Organization", selected: true })).toBeVisible();
  await bo.keyboard.press("Enter");
  await expect(switcher(bo)).toContainText("Bo's Organization");

  await press(link(ana, "Members"));
  await press(button(ana, /^Role of Bo/));
  await press(ana.getByRole("menuitemradio", { name: /^Admin/ }), "ArrowDown");
  await expect(row(ana, boEmail)).toContainText("Admin");
  await expect(button(ana, /^Role of Bo/)).toBeFocused();
});
