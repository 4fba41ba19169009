import { createTeam, createUser } from "@roster/testing/people";
import fc from "fast-check";
import { beforeAll, describe, expect, test } from "vitest";
import { connectDirectory, ENTERPRISE, USER } from "./directory.testing";
import { USER as USER_TYPE } from "./protocol/attributes";
import { matches } from "./protocol/match";
import { parseFilter } from "./protocol/parse-filter";

const owner = await createUser("Owner");
const team = await createTeam(owner);
const directory = await connectDirectory(owner, team);
const unique = () => crypto.randomUUID();

describe("filters and paging", () => {
  let listed;
  let all;
  const namesFor = async (filter, more = "") =>
    (await listed.get(`/Users?filter=${encodeURIComponent(filter)}${more}`)).body.Resources.map(
      ({ userName }) => userName,
    );

  beforeAll(async () => {
    listed = await connectDirectory(owner, await createTeam(owner));
    await listed.addUser("Ana", {
      externalId: "A",
      title: "Chief",
      emails: [
        { type: "work", value: "One" },
        { type: "home", value: "two" },
      ],
    });
    await listed.addUser('O"Neil\\Bo', {
      externalId: "a",
      active: false,
      emails: [{ type: "home", value: "one" }],
    });
    await listed.addUser("Çelik", { [ENTERPRISE]: { manager: { value: "m" } } });
    all = (await listed.get("/Users")).body.Resources;
  });

  test.each([
    ['USERNAME Eq "ANA"', ["Ana"]],
    ['userName eq "\\u00e7elik"', ["Çelik"]],
    ['userName eq "o\\"neil\\\\bo"', ['O"Neil\\Bo']],
    ['userName eq "%"', []],
    ["externalId eq A", ["Ana"]],
    ['emails eq "ONE"', ["Ana", 'O"Neil\\Bo']],
    ['emails[type eq "work"].value eq "one"', ["Ana"]],
    ['emails[type eq "work" and value eq "two"]', []],
    ['emails.type eq "work" and emails.value eq "two"', ["Ana"]],
    ['active eq false or title pr and userName sw "x"', ['O"Neil\\Bo']],
    ['not (externalId pr) and manager eq "m"', ["Çelik"]],
    ["title eq null and active ne false", ["Çelik"]],
    ["meta.lastModified lt 2015-10-10T14:38:21.8617979-07:00", []],
  ])("%s", async (filter, expected) => expect(await namesFor(filter)).toEqual(expected));

  test("an index never changes what a filter finds", async () => {
    const leaf = fc.constantFrom(
      'userName eq "ana"',
      'externalId eq "a"',
      "active eq true",
      'emails.value eq "one"',
      "title pr",
      'emails[value eq "one" and value eq "two"]',
      'emails[type eq "home" or value eq "one"]',
      `id eq "${all[2].id}"`,
      `meta.created gt "${all[0].meta.created}"`,
    );
    const { filter } = fc.letrec((tie) => ({
      filter: fc.oneof(
        { maxDepth: 3 },
        leaf,
        fc
          .tuple(tie("filter"), fc.constantFrom("and", "or"), tie("filter"))
          .map((parts) => `(${parts.join(" ")})`),
        tie("filter").map((inner) => `not (${inner})`),
      ),
    }));
    await fc.assert(
      fc.asyncProperty(filter, async (text) => {
        const found = all.filter((resource) =>
          matches(parseFilter(USER_TYPE, text), resource, () => {}),
        );
        expect(await namesFor(text)).toEqual(found.map(({ userName }) => userName));
      }),
      { seed: 7, numRuns: 60 },
    );
  });

  test.each([
    ["startIndex=2&count=1", [3, 2, 1]],
    ["startIndex=0&count=-1", [3, 1, 0]],
    ["startIndex=99999999999999999999", [3, 2 ** 30, 0]],
    ["filter=userName pr&startIndex=3", [3, 3, 1]],
  ])("%s", async (query, expected) => {
    const { body } = await listed.get(`/Users?${query}`);
    expect([body.totalResults, body.startIndex, body.Resources.length]).toEqual(expected);
  });

  test("attributes can be chosen or left out, also in a search by POST", async () => {
    const [{ id }] = all;
    const { body } = await listed.post("/Users/.search", {
      filter: "title pr",
      attributes: ["emails.type", "nothing"],
    });
    expect(body.Resources).toEqual([
      { schemas: [USER], id, emails: [{ type: "work" }, { type: "home" }] },
    ]);
    const rest = await listed.get(`/Users/${id}?excludedAttributes=id,emails,meta,title`);
    expect(rest.body).toEqual({
      schemas: [USER],
      id,
      userName: "Ana",
      externalId: "A",
      active: true,
    });
  });

  test("another organization's directory sees and changes none of it", async () => {
    const path = `/Users/${all[0].id}`;
    const answers = [
      await directory.get(path),
      await directory.setActive({ path }, false),
      await directory.delete(path),
    ];
    expect(answers.map(({ status }) => status)).toEqual([404, 404, 404]);
  });
});

test("filters that would keep the process busy are refused, in a search and in a PATCH", async () => {
  const busy = await connectDirectory(owner, await createTeam(owner));
  const ims = Array.from({ length: 100 }, (_, number) => ({ value: `${number}` }));
  const entries = [];
  for (let number = 0; number < 25; number++) entries.push(await busy.addUser(unique(), { ims }));
  const repeated = (term) => Array(450).fill(term).join(" or ");
  const removal = { op: "remove", path: `ims[${repeated('value co "z"')}]` };
  expect([
    (await busy.post("/Users/.search", { filter: repeated('ims co "z"') })).outcome,
    (await busy.patch(entries[0].path, ...Array(20).fill(removal))).outcome,
    (await busy.get('/Users?filter=ims co "99" or ims co "z"')).body.totalResults,
  ]).toEqual(["400 tooMany", "400 tooMany", 25]);
});
