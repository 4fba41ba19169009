import { isInstalled } from "@roster/config/features";
import { systemDb } from "@roster/db/system";
import { platform } from "@roster/platform/router";
import { listAll } from "@roster/testing/http";
import { addCrowd, createTeam, createUser, expireInvitation } from "@roster/testing/people";
import { describe, expect, test } from "vitest";

const TYPED = {
  "José Müller": ["jose", "JOSE MULLER", "José".normalize("NFD"), "sé   mü", "ｊｏｓｅ"],
  ["Renée Fauré".normalize("NFD")]: ["renée", "renee faure"],
  "Zoe Plain": ["Zoë", "PLÄIN"],
  "Jörg Strauß": ["strauss", "STRAUẞ", "ß"],
  "Søren Łukasz Đorđe": ["soren lukasz dorde"],
  "Işık İnan": ["isik inan", "IŞIK"],
  "Seán  O’Brien": ["sean o'brien", "O´Brien"],
  "ΟΔΥΣΣΕΎΣ Ёлкин": ["οδυσσευς", "ΟΔΥΣ", "елкин"],
  "ﾔﾏﾀﾞ Ｔａｒｏ": ["ヤマダ taro"],
};
const NAMES = Object.keys(TYPED);

const owner = await createUser("Owner", "owner@x.io");
await systemDb().user.update({ where: { id: owner.id }, data: { role: "admin" } });
const people = await Promise.all(NAMES.map((name, index) => createUser(name, `${index}@x.io`)));
const ida = await createUser("Ida", "ida@xn--mller-kva.example");
const small = await createTeam(owner, { member: [...people, ida] });
const large = await createTeam(owner, { member: [...people, ida] });
await addCrowd(large, 60);
for (const name of NAMES) {
  if (isInstalled("projects")) await owner.post(`${small.path}/projects`, { name });
  await owner.post("/organizations", { name });
}

const inList = (team, list) => (q) =>
  listAll(owner, `${team.path}/${list}?limit=2&q=${encodeURIComponent(q)}`);
const inConsole = (useCase) => async (q) => (await owner.call(useCase, { q })).body.items;
const names = (items) => items.map(({ name }) => name);

describe.each([
  ["members of a small team", inList(small, "members")],
  ["members, by the index", inList(large, "members")],
  ...(isInstalled("projects") ? [["projects", inList(small, "projects")]] : []),
  ["the console's users", inConsole(platform.searchUsers)],
  ["the console's organizations", inConsole(platform.searchOrganizations)],
])("a search of %s", (_what, search) => {
  test("ignores how a name was typed or accented", async () => {
    for (const [name, queries] of Object.entries(TYPED))
      for (const q of queries) expect.soft(names(await search(q)), q).toContain(name);
    expect(names(await search("jose"))).not.toContain("Zoe Plain");
  });

  test("takes no character for a wildcard", async () => {
    for (const q of ["j%r", "j_se", "％", "jo.e"]) expect(await search(q)).toEqual([]);
  });
});

test("an address is found by its domain as people write it, or as it is stored", async () => {
  const team = await createTeam(owner);
  await owner.post(`${team.path}/invitations`, { email: ida.email });
  await owner.post(`${team.path}/invitations`, { email: "bo@x.io" });
  for (const search of [
    inList(small, "members"),
    inList(large, "members"),
    inList(team, "invitations"),
    inConsole(platform.searchUsers),
  ]) {
    for (const q of ["ida@müller.example", "MÜLLER.example", "ida@mul", "ida@xn--mller-k"])
      expect.soft(await search(q), q).toMatchObject([{ email: ida.email }]);
  }
});

test("a match does not run from a name into an address", async () => {
  for (const team of [small, large]) expect(await inList(team, "members")("ida ida")).toEqual([]);
});

test("pages of a search hold each match once, and none that the list leaves out", async () => {
  const team = await createTeam(owner);
  const sent = [];
  for (let number = 0; number < 9; number++)
    sent.push((await owner.post(`${team.path}/invitations`, { email: `é${number}@x.io` })).body);
  for (const { id } of sent.slice(3, 6)) await owner.delete(`${team.path}/invitations/${id}`);
  for (const { id } of sent.slice(6)) await expireInvitation(id);
  const found = async (query) =>
    (await listAll(owner, `${team.path}/invitations?limit=2&q=E${query}`)).map(({ id }) => id);
  const newestFirst = (invitations) => invitations.map(({ id }) => id).reverse();

  expect(await found("")).toEqual(newestFirst(sent.slice(0, 3)));
  expect(await found("&includeExpired=true")).toEqual(
    newestFirst([...sent.slice(0, 3), ...sent.slice(6)]),
  );
});

test.runIf(isInstalled("projects"))(
  "projects that a member cannot see take no place on their page of results",
  async () => {
    const team = await createTeam(owner, { member: [ida] });
    await owner.post(`${team.path}/projects`, { name: "Café" });
    for (const name of ["Café 2", "Café 3"])
      await owner.post(`${team.path}/projects`, { name, visibility: "private" });
    const { body } = await ida.get(`${team.path}/projects?limit=1&q=cafe`);
    expect(body).toMatchObject({ items: [{ name: "Café" }], nextCursor: null });
  },
);
