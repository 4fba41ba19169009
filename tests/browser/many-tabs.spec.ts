import { isInstalled } from "@roster/config/features";
import {
  addMember,
  createTeam,
  expect,
  newEmail,
  open,
  PASSWORD,
  sql,
  test,
} from "./support/fixtures";
import { signIn, switcher } from "./support/steps";

/** Any list will do that members see grow. */
const LIST = isInstalled("projects") ? "projects" : "members/invitations";
const addToList = (owner, team, name) =>
  isInstalled("projects")
    ? owner.api("POST", `${team.path}/projects`, { name })
    : owner.api("POST", `${team.path}/invitations`, { email: newEmail(name) });

async function openTab({ context }, team) {
  const tab = await context.newPage();
  tab.setDefaultNavigationTimeout(20_000);
  await open(tab, `${team.url}/${LIST}`);
  return tab;
}

async function expectNews(owner, team, name, tabs) {
  await addToList(owner, team, name);
  for (const tab of tabs) await expect(tab.getByText(name)).toBeVisible();
}

test("nine visible tabs of seven organizations load and stay live, whichever of them goes", async ({
  newUser,
  expectedErrors,
}) => {
  expectedErrors.push(/status of 404/);
  const [ana, bo] = await Promise.all([newUser("Ana"), newUser("Bo")]);
  // A page served over plain HTTP from anywhere but localhost has neither.
  await bo.context.addInitScript(() => {
    delete Navigator.prototype.locks;
    delete Crypto.prototype.randomUUID;
  });
  const teams = [];
  for (let count = 0; count < 7; count++) teams.push(await createTeam(ana, { member: [bo] }));
  const [first, second, last] = [teams[0], teams[1], teams[6]];
  const tabs = [];
  for (const team of [...teams, last, last]) tabs.push(await openTab(bo, team));
  const ofLast = tabs.slice(6);

  await expectNews(ana, first, "Apollo", [tabs[0]]);
  await expectNews(ana, last, "Borealis", ofLast);

  await tabs[0].close();
  await expectNews(ana, second, "Calypso", [tabs[1]]);

  // A tab that crashes cannot say that it goes.
  const crashed = tabs[1].waitForEvent("crash");
  (await bo.context.newCDPSession(tabs[1])).send("Page.crash").catch(() => {});
  await crashed;
  await expectNews(ana, last, "Daphne", ofLast);

  await ana.api("DELETE", `${last.path}/members/${bo.id}`);
  for (const tab of ofLast) await expect(tab).not.toHaveURL(`${last.url}/${LIST}`);
  await expectNews(ana, teams[3], "Europa", [tabs[3]]);

  await addMember(ana, last, bo);
  await expectNews(ana, last, "Fortuna", [await openTab(bo, last)]);
});

test("a tab left open by someone else neither serves nor hears the next user", async ({
  newUser,
  expectedErrors,
}) => {
  expectedErrors.push(/status of 4\d\d/);
  const [ana, bo, cy] = await Promise.all([newUser("Ana"), newUser("Bo"), newUser("Cy")]);
  const team = await createTeam(ana, { member: [bo, cy] });
  const left = await openTab(bo, team);
  await expectNews(ana, team, "Apollo", [left]);

  await bo.context.clearCookies();
  await open(bo.page, `/sign-in?next=${team.url}/${LIST}`);
  await signIn(bo.page, cy.email);
  await expect(switcher(bo.page)).toContainText(team.name);
  await ana.api("DELETE", `${team.path}/members/${bo.id}`);

  await expectNews(ana, team, "Borealis", [bo.page]);
  await expect(bo.page.getByText("You no longer have access")).toHaveCount(0);
});

test("tabs go on under a newer session, and all leave when the last one ends", async ({
  newUser,
  expectedErrors,
}) => {
  expectedErrors.push(/status of 401/);
  const [ana, bo] = await Promise.all([newUser("Ana"), newUser("Bo")]);
  const team = await createTeam(ana, { member: [bo] });
  const tabs = [await openTab(bo, team), await openTab(bo, team)];
  await expectNews(ana, team, "Apollo", tabs);

  const [first] = await sql('SELECT id FROM "Session" WHERE "userId" = $1', [bo.id]);
  await bo.api("POST", "/auth/sign-in/email", { email: bo.email, password: PASSWORD });
  await sql('DELETE FROM "Session" WHERE id = $1', [first.id]);
  await expectNews(ana, team, "Borealis", tabs);
  await expectNews(ana, team, "Calypso", tabs);

  await sql('DELETE FROM "Session" WHERE "userId" = $1', [bo.id]);
  await addToList(ana, team, "Daphne");
  for (const tab of tabs) await expect(tab).toHaveURL(/sign-in/);
});
