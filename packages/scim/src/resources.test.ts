import { dumpDatabase } from "@roster/testing/dump";
import { createTeam, createUser } from "@roster/testing/people";
import { describe, expect, test } from "vitest";
import { connectDirectory, ENTERPRISE, USER } from "./directory.testing";

const owner = await createUser("Owner");
const team = await createTeam(owner);
const directory = await connectDirectory(owner, team);
const unique = () => crypto.randomUUID();
const read = async ({ path }) => (await directory.get(path)).body;

test("a user comes back as sent, in the schema's spelling, without what is not kept", async () => {
  const userName = `Mixed.Case-${unique()}`;
  const { status, headers, body } = await directory.post("/users/", {
    UserName: userName,
    Active: "True",
    id: "theirs",
    password: "a dummy",
    title: null,
    shoeSize: 42,
    roles: [],
    NAME: { GivenName: "Zoë", middleName: null },
    phoneNumbers: [{ Primary: "false", type: "work", value: "not a number" }],
    [ENTERPRISE]: { Department: "R&D", manager: "someone" },
  });
  expect([status, headers.get("content-type"), headers.get("location")]).toEqual([
    201,
    "application/scim+json",
    body.meta.location,
  ]);
  expect(body).toEqual({
    schemas: [USER, ENTERPRISE],
    id: expect.not.stringMatching("theirs"),
    userName,
    active: true,
    name: { givenName: "Zoë" },
    phoneNumbers: [{ primary: false, type: "work", value: "not a number" }],
    [ENTERPRISE]: { department: "R&D", manager: { value: "someone" } },
    meta: expect.objectContaining({ resourceType: "User" }),
  });
  expect(await dumpDatabase(process.env.DATABASE_URL)).not.toMatch(
    new RegExp(`a dummy|${directory.token}`),
  );
});

test("a user name is taken in any case, also by requests at once, and free again once deleted", async () => {
  const userName = `Twin-${unique()}`;
  const answers = await Promise.all(
    [userName, userName.toUpperCase(), userName].map((each) =>
      directory.post("/Users", { userName: each }),
    ),
  );
  expect(answers.map(({ outcome }) => outcome).sort()).toEqual([
    "409 uniqueness",
    "409 uniqueness",
    "ok",
  ]);
  const other = await directory.addUser(unique());
  expect((await directory.put(other.path, { userName })).outcome).toBe("409 uniqueness");
  const { id } = answers.find(({ outcome }) => outcome === "ok").body;
  expect((await directory.delete(`/Users/${id}`)).status).toBe(204);
  expect((await directory.get(`/Users/${id}`)).status).toBe(404);
  expect((await directory.put(other.path, { userName })).outcome).toBe("ok");
});

test("PUT clears what it leaves out, except that it reactivates nobody", async () => {
  const entry = await directory.addUser(unique(), { title: "Chief", active: false });
  const { body } = await directory.put(entry.path, { userName: entry.userName, nickName: "Z" });
  expect([body.title, body.nickName, body.active]).toEqual([undefined, "Z", false]);
});

const work = { type: "work", value: "w", primary: true };
const home = { type: "home", value: "h" };

test.each([
  [
    "Entra's text for a boolean",
    { op: "Replace", path: "active", value: "False" },
    { active: false },
  ],
  [
    "Okta's, with no path",
    { op: "replace", value: { active: false, id: "ignored" } },
    { active: false },
  ],
  [
    "dotted names and URNs as keys",
    {
      op: "replace",
      value: { "name.givenName": "B", [`${ENTERPRISE}:department`]: "D", [`${USER}:title`]: "T" },
    },
    { name: { givenName: "B", familyName: "F" }, [ENTERPRISE]: { department: "D" }, title: "T" },
  ],
  [
    "a complex value keeps its other parts",
    { op: "replace", path: "name", value: { givenName: "B" } },
    { name: { givenName: "B", familyName: "F" } },
  ],
  [
    "null clears a part",
    { op: "add", path: "name", value: { givenName: null } },
    { name: { familyName: "F" } },
  ],
  ["a removed part", { op: "remove", path: "name.familyName" }, { name: { givenName: "G" } }],
  [
    "a filtered value",
    { op: "replace", path: 'emails[type eq "WORK"].value', value: "x" },
    { emails: [{ ...work, value: "x" }, home] },
  ],
  [
    "one that is not there yet",
    { op: "Replace", path: 'phoneNumbers[type eq "fax"].value', value: "1" },
    { phoneNumbers: [{ type: "fax", value: "1" }] },
  ],
  [
    "Entra's role",
    { op: "Add", path: 'roles[primary eq "True"].value', value: "r" },
    { roles: [{ primary: true, value: "r" }] },
  ],
  [
    "an emptied value",
    { op: "replace", path: 'emails[type eq "work"].value', value: "" },
    { emails: [home] },
  ],
  [
    "a whole filtered value",
    { op: "replace", path: 'emails[value eq "h"]', value: { value: "n" } },
    { emails: [work, { value: "n" }] },
  ],
  [
    "a removal by filter",
    { op: "remove", path: 'emails[not (type eq "work")]' },
    { emails: [work] },
  ],
  [
    "a removal by value",
    { op: "Remove", path: "emails", value: [{ value: "w" }] },
    { emails: [home] },
  ],
  ["a removal of all", { op: "remove", path: "emails" }, { emails: undefined }],
  [
    "a new primary value",
    { op: "add", path: "emails", value: [home, { value: "n", primary: true }] },
    { emails: [{ ...work, primary: false }, home, { value: "n", primary: true }] },
  ],
  [
    "Entra's manager",
    { op: "Add", path: "manager", value: [{ $ref: null, value: "m" }] },
    { [ENTERPRISE]: { manager: { value: "m" } } },
  ],
  [
    "an extension of the customer's own",
    { op: "add", path: "urn:example:2.0:User:shoe", value: "42" },
    { emails: [work, home] },
  ],
])("PATCH: %s", async (_, operation, expected) => {
  const entry = await directory.addUser(unique(), {
    name: { givenName: "G", familyName: "F" },
    emails: [work, home],
  });
  expect((await directory.patch(entry.path, operation)).status).toBe(204);
  const after = await read(entry);
  expect(Object.fromEntries(Object.keys(expected).map((name) => [name, after[name]]))).toEqual(
    expected,
  );
});

describe("a bad request gets SCIM's error, changes nothing, and shows in the log", () => {
  const first = { op: "replace", path: "title", value: "Changed" };
  const patching = (operation) => (entry) => directory.patch(entry.path, first, operation);
  const putting = (body) => (entry) => directory.put(entry.path, body);
  const getting = (query) => () => directory.get(`/Users?${query}`);

  test.each([
    ["400 invalidSyntax", "not valid JSON", putting('{"userName": ')],
    ["400 invalidSyntax", "UTF-8", putting(Buffer.from([0x22, 0xff, 0x22]))],
    ["400 invalidSyntax", "object", putting("[]")],
    ["400 invalidSyntax", "Operations", (entry) => directory.patch(entry.path)],
    ["400 invalidSyntax", "“move”", patching({ op: "move", path: "title" })],
    ["400 invalidValue", "“userName” is required", putting({ userName: " " })],
    ["400 invalidValue", "“userName” is required", patching({ op: "remove", path: "userName" })],
    ["400 invalidValue", "“active”", patching({ op: "replace", path: "active", value: "maybe" })],
    ["400 invalidValue", "“name”", putting({ userName: "a", name: 7 })],
    ["400 invalidValue", "control character", putting({ userName: "a\0" })],
    ["400 invalidValue", "256", putting({ userName: "a".repeat(257) })],
    ["400 invalidValue", "100 values", putting({ userName: "a", emails: Array(101).fill(home) })],
    [
      "400 invalidValue",
      "64 kB",
      putting({ userName: "a", roles: Array(9).fill({ value: "r".repeat(9000) }) }),
    ],
    ["400 invalidValue", "“count”", getting("count=many")],
    ["400 invalidPath", "“shoe\ufffd”", patching({ op: "add", path: "shoe\0", value: "42" })],
    ["400 invalidPath", "emails[", patching({ op: "add", path: "emails[type eq", value: "x" })],
    ["400 invalidPath", "__proto__", patching({ op: "add", path: "__proto__.x", value: "x" })],
    ["400 noTarget", "needs a path", patching({ op: "remove" })],
    [
      "400 noTarget",
      "“emails”",
      patching({ op: "replace", path: 'emails[value eq "x"].type', value: "y" }),
    ],
    ["400 mutability", "“id”", patching({ op: "replace", path: "id", value: "x" })],
    ["400 invalidFilter", "cannot be read", getting("filter=userName eq")],
    ["400 invalidFilter", "cannot be read", getting('filter=active gt "a"')],
    ["400 invalidFilter", "cannot be read", getting(`filter=${"(".repeat(3000)}`)],
    ["400 invalidFilter", "“shoe”", getting('filter=shoe eq "42"')],
    ["413", "1 MB", putting({ userName: "a", title: "t".repeat(2 ** 20) })],
    ["404", "“%00”", () => directory.get("/Users/%00")],
    ["404", "SCIM URL", () => directory.get("/People")],
    ["405", "GET", () => directory.post("/Schemas", {})],
    ["501", "Bulk", () => directory.post("/Bulk", {})],
  ])("%s, %s", async (expected, cause, request) => {
    const { path, ...entry } = await directory.addUser(unique());
    const { outcome, status, body } = await request({ path });
    expect(outcome).toBe(expected);
    expect(body).toMatchObject({
      schemas: ["urn:ietf:params:scim:api:messages:2.0:Error"],
      status: `${status}`,
      detail: expect.stringContaining(cause),
    });
    const { items } = (await owner.get(`${team.path}/scim/requests?problemsOnly=true&limit=1`))
      .body;
    expect(items).toMatchObject([{ status, problem: body.detail, tokenName: "Okta" }]);
    expect(await read({ path })).toEqual(entry);
  });
});

test("every attribute that /Schemas offers is kept", async () => {
  const { Resources } = (await directory.get("/Schemas")).body;
  const sample = ({ type, multiValued, subAttributes }) => {
    const one = subAttributes ? filled(subAttributes) : type === "boolean" || unique();
    return multiValued ? [one] : one;
  };
  const filled = (attributes) =>
    Object.fromEntries(
      attributes
        .filter(({ mutability }) => mutability !== "readOnly")
        .map((each) => [each.name, sample(each)]),
    );
  const [own, extended] = [USER, ENTERPRISE].map((id) =>
    filled(Resources.find((schema) => schema.id === id).attributes),
  );
  const user = { ...own, [ENTERPRISE]: extended };
  expect((await directory.post("/Users", user)).body).toMatchObject(user);
  expect((await directory.get(`/Schemas/${encodeURIComponent(ENTERPRISE)}`)).body.id).toBe(
    ENTERPRISE,
  );
  expect((await directory.get("/ResourceTypes/Group")).body.endpoint).toBe("/Groups");
});

test.each([
  [[{ op: "replace", value: { [USER]: { active: false } } }]],
  [
    [`${ENTERPRISE}:shoeSize`, `${USER}:password`, "active"].map((path) => ({
      op: "replace",
      path,
      value: "False",
    })),
  ],
])("a deactivation is not lost in what comes with it (%#)", async (operations) => {
  const entry = await directory.addUser(unique());
  await directory.patch(entry.path, ...operations);
  expect((await read(entry)).active).toBe(false);
});
