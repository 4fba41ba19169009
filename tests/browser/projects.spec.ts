import { createTeam, expect, open, test } from "./support/fixtures";
import { button, chooseFromRow, confirm, link } from "./support/steps";

const projectRow = (page, name) => page.getByRole("main").getByText(name, { exact: true });

test("a project shows before the server answers, comes back when refused, and reaches others live", async ({
  newUser,
}) => {
  const [ana, bo] = await Promise.all([newUser("Ana"), newUser("Bo")]);
  const { page } = ana;
  const team = await createTeam(ana, { member: [bo] });
  await open(bo.page, `${team.url}/projects`);
  await open(page, `${team.url}/projects`);

  await button(page, "New project").click();
  await page.getByLabel("Description").fill("Kept while refused");
  await button(page, "Create project").click();
  await expect(page.getByLabel("Name")).toHaveAccessibleDescription("This is required.");
  await expect(page.getByLabel("Description")).toHaveValue("Kept while refused");

  const held = [];
  await page.route("**/projects", (route) => held.push(route));
  await page.getByLabel("Name").fill("Apollo");
  await page.getByLabel("Who can see it").selectOption("Chosen members");
  await button(page, "Add a member").click();
  await page.getByRole("option", { name: bo.email }).click();
  await confirm(page, "Create project");
  await expect(projectRow(page, "Apollo")).toBeVisible();
  expect((await ana.api("GET", `${team.path}/projects`)).items).toEqual([]);
  await held[0].continue();
  await page.unrouteAll();
  await expect(projectRow(bo.page, "Apollo")).toBeVisible();

  await chooseFromRow(page, "Apollo", "Edit");
  await page.getByLabel("Who can see it").selectOption("Only its owner");
  await confirm(page, "Save");
  await expect(bo.page.getByText("No projects yet")).toBeVisible();
  await chooseFromRow(page, "Apollo", "Delete");
  await confirm(page, "Delete project");
  await expect.poll(async () => (await ana.api("GET", `${team.path}/projects`)).items).toEqual([]);
});

test("whoever removes a member chooses what becomes of their projects", async ({ newUser }) => {
  const [ana, bo] = await Promise.all([newUser("Ana"), newUser("Bo")]);
  const { page } = ana;
  const team = await createTeam(ana, { member: [bo] });
  await bo.api("POST", `${team.path}/projects`, { name: "Diary", visibility: "private" });

  await open(page, `${team.url}/members`);
  await chooseFromRow(page, "Bo", "Remove");
  await page.getByLabel("What they own: Projects (1)").selectOption("transfer");
  await button(page, "Choose a member").click();
  await page.getByRole("option", { name: ana.email }).click();
  await confirm(page, "Remove");
  await link(page, "Projects").click();
  await expect(page.getByRole("main")).toContainText("DiaryAnaPrivate");
});
