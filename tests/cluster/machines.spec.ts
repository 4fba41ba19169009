import { createTeam, expect, mailTo, open, PASSWORD, sql } from "../browser/support/fixtures";
import { button, chooseFromRow, confirm, invite, row } from "../browser/support/steps";
import { clientOf, test } from "./support/cluster";

test("four processes that start together migrate once, as an owner who is no superuser", async ({
  app,
}) => {
  expect(app.firstOutputs.filter((output) => output.includes("Applied migrations"))).toHaveLength(
    1,
  );
  expect(
    await sql("SELECT migration_name FROM _prisma_migrations GROUP BY 1 HAVING count(*) > 1"),
  ).toEqual([]);
  expect(await sql("SELECT rolsuper, rolbypassrls FROM pg_roles WHERE rolname = user")).toEqual([
    { rolsuper: false, rolbypassrls: false },
  ]);
});

test("sessions, server actions and live updates work on whichever process answers", async ({
  app,
  newUser,
  expectedErrors,
}) => {
  expectedErrors.push(/40[14]/);
  const [ada, ben] = [await newUser("Ada"), await newUser("Ben")];
  const team = await createTeam(ada);
  await open(ada.page, `${team.url}/members`);
  await invite(ada.page, ben.email);
  await open(ben.page, (await mailTo(ben.email, 2)).link);
  await button(ben.page, /^Accept/).click();
  await expect(row(ada.page, ben.email)).toBeVisible();

  const [asAda, asBen] = [await clientOf(ada), await clientOf(ben)];
  for (const [index, web] of app.webs.entries()) {
    await asAda(web, "PATCH", team.path, { name: `Renamed on ${index}` });
    await expect(button(ada.page, /^Switch organization/)).toContainText(`Renamed on ${index}`);
  }
  await chooseFromRow(ada.page, "Ben", "Remove");
  await confirm(ada.page, /^Remove/);
  for (const web of app.webs) expect((await asBen(web, "GET", team.path)).status).toBe(404);
  await ben.api("POST", "/auth/sign-out", {});
  for (const web of app.webs) expect((await asBen(web, "GET", "/v1/me")).status).toBe(401);
});

test("tenants that share pooled connections see only their own rows", async ({ app, newUser }) => {
  const people = [await newUser("Ada"), await newUser("Ben"), await newUser("Cleo")];
  await Promise.all(
    people.map(async (person) => {
      const [team, ask] = [await createTeam(person), await clientOf(person)];
      const reads = Array.from({ length: 60 }, async (_, index) => {
        const { items } = await (
          await ask(app, "GET", `${team.path}/members${index % 2 ? "?q=example" : ""}`)
        ).json();
        expect(items.map(({ email }) => email)).toEqual([person.email]);
      });
      await Promise.all(reads);
    }),
  );
});

test("two owners who leave through different processes leave one behind", async ({
  app,
  newUser,
}) => {
  const [ada, ben] = [await newUser("Ada"), await newUser("Ben")];
  const clients = [await clientOf(ada), await clientOf(ben)];
  for (let round = 0; round < 10; round++) {
    const team = await createTeam(ada, { admin: [ben] });
    await ada.api("PATCH", `${team.path}/members/${ben.id}`, { role: "owner" });
    const answers = await Promise.all(
      clients.map((ask, index) => ask(app.webs[index], "POST", `${team.path}/leave`, {})),
    );
    expect(answers.map(({ status }) => status).sort()).toEqual([200, 409]);
  }
});

test("a rate limit is counted across processes", async ({ app }) => {
  const attempts = Array.from({ length: 60 }, (_, index) =>
    fetch(`${app.webs[index % 2].url}/api/auth/sign-in/email`, {
      method: "POST",
      body: JSON.stringify({ email: "nobody@example.com", password: PASSWORD }),
      headers: { origin: app.url, "content-type": "application/json" },
    }),
  );
  expect((await Promise.all(attempts)).filter(({ status }) => status === 429)).toHaveLength(10);
});
