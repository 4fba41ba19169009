import { listAll } from "@roster/testing/http";
import { addCrowd, createCast, createTeam, createUser } from "@roster/testing/people";
import { expect, test } from "vitest";

const { team, owner, member, outsider } = await createCast();
const crowd = await addCrowd(team, 247);
const search = async (from, q) =>
  (await listAll(owner, `${from.path}/members?q=${encodeURIComponent(q)}`)).map(({ name }) => name);

test("with 250 members, the count, the pages and the search cover all of them", async () => {
  expect((await member.get(`${team.path}/overview`)).body.activeMembers).toBe(250);
  expect((await member.get(`${team.path}/members`)).body.items).toHaveLength(50);
  for (const query of ["limit=7", "limit=125", "limit=200&order=newest"]) {
    const members = await listAll(member, `${team.path}/members?${query}`);
    expect([members.length, new Set(members.map(({ userId }) => userId)).size]).toEqual([250, 250]);
  }
  expect(await search(team, crowd[246].email.toUpperCase())).toEqual(["Crowd 246"]);
  expect(await search(team, "crowd")).toHaveLength(247);
});

test("a search is plain text in any script, and finds nobody outside the organization", async () => {
  const people = await Promise.all(
    ["100% Ana", "Bo_Bo", "ÖZGE\\Ж"].map((name, index) =>
      createUser(name, `odd${index}@example.com`),
    ),
  );
  const odd = await createTeam(owner, { member: people });
  expect(await search(odd, "%")).toEqual(["100% Ana"]);
  expect(await search(odd, "_")).toEqual(["Bo_Bo"]);
  expect(await search(odd, "özge\\ж")).toEqual(["ÖZGE\\Ж"]);
  expect(await search(odd, outsider.email)).toEqual([]);
});

test("filters by role and status", async () => {
  expect(await listAll(member, `${team.path}/members?role=admin`)).toMatchObject([
    { name: "Admin", role: "admin", status: "active" },
  ]);
  expect(await listAll(member, `${team.path}/members?status=suspended`)).toEqual([]);
});

test.each(["limit=201", "limit=0", "limit=many", "cursor=nonsense", "role=king", "q=%00"])(
  "?%s is refused",
  async (query) => {
    const { outcome, body } = await member.get(`${team.path}/members?${query}`);
    expect([outcome, Object.keys(body.fields)]).toEqual(["400 BAD_REQUEST", [query.split("=")[0]]]);
  },
);
