import { listAll, outcomesOf } from "@roster/testing/http";
import { auditActions, createUser } from "@roster/testing/people";
import fc from "fast-check";
import { expect, test } from "vitest";
import { slugFrom, slugSchema, withRandomSuffix } from "./slug";

const user = await createUser();
const create = (input) => user.post("/organizations", input);

test("the creator owns the new organization, which becomes the active one", async () => {
  const { body } = await create({ name: "  Café Zürich  " });
  expect(body).toMatchObject({
    name: "Café Zürich",
    slug: "cafe-zuerich",
    role: "owner",
    creatorId: user.id,
  });
  expect((await user.get("/me")).body.activeOrganizationId).toBe(body.id);
  expect((await user.get(`/organizations/${body.id}`)).body).toEqual({
    ...body,
    creatorName: user.name,
  });
  expect(await auditActions(body)).toEqual(["organization.create"]);
});

test.each(["株式会社", "Ромашка", "شركة", "🚀".repeat(100), "'; DROP TABLE x; --"])(
  "%s works as a name",
  async (name) => {
    expect((await create({ name })).body).toMatchObject({
      name,
      slug: expect.stringMatching(/^[a-z0-9-]+$/),
    });
  },
);

test("any name gives a valid slug", () => {
  fc.assert(
    fc.property(fc.string({ unit: "grapheme", maxLength: 100, size: "max" }), (name) => {
      expect(slugSchema.safeParse(withRandomSuffix(slugFrom(name))).error).toBeUndefined();
    }),
    { seed: 3, numRuns: 200 },
  );
});

test("the same name at once gives distinct slugs; the same slug at once has one winner", async () => {
  const named = await Promise.all(Array.from({ length: 5 }, () => create({ name: "Twins" })));
  expect(new Set(named.map(({ body }) => body.slug)).size).toBe(5);
  expect(named.map(({ outcome }) => outcome)).toEqual(Array(5).fill("ok"));

  const slugged = Array.from({ length: 3 }, () => create({ name: "One", slug: "only-one" }));
  expect(await outcomesOf(slugged)).toEqual(["409 SLUG_TAKEN", "409 SLUG_TAKEN", "ok"]);
});

test.each([
  [{}, { name: "This is required." }],
  [{ name: "x".repeat(101) }, { name: "Use at most 100 characters." }],
  [{ name: "Half \ud800 a pair" }, { name: expect.stringContaining("control characters") }],
  [{ name: "Fine", slug: "not/fine" }, { slug: expect.stringContaining("lower-case") }],
])("%j is refused, naming the field", async (input, fields) => {
  expect((await create(input)).body).toMatchObject({ code: "BAD_REQUEST", fields });
});

test("the list pages through all of the caller's organizations", async () => {
  const { organizations } = (await user.get("/me")).body;
  expect(await listAll(user, "/organizations?limit=4")).toEqual(organizations);
});
