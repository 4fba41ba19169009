import { handleRest } from "@roster/api/rest";
import { systemDb } from "@roster/db/system";
import { listAll, ORIGIN } from "@roster/testing/http";
import { addCrowd, createCast, createTeam, createUser } from "@roster/testing/people";
import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";

const addEvents = (team, times) =>
  systemDb().auditEvent.createMany({
    data: times.map((time) => ({
      organizationId: team.id,
      action: "test.event",
      targetType: "test",
      targetId: "1",
      targetName: time,
      createdAt: new Date(time),
    })),
  });

test("a row stays readable after its actor and target are gone", async () => {
  const { team, owner, admin, member } = await createCast();
  await admin.delete(`${team.path}/members/${member.id}`);
  await systemDb().user.updateMany({ where: { id: admin.id }, data: { name: "Renamed" } });
  await systemDb().organization.deleteMany({ where: { creatorId: { in: [admin.id, member.id] } } });
  await systemDb().user.deleteMany({ where: { id: { in: [admin.id, member.id] } } });

  expect(await listAll(owner, `${team.path}/audit?actorId=${admin.id}`)).toMatchObject([
    {
      action: "member.remove",
      actor: { name: "Admin" },
      target: { name: "Member" },
      before: { role: "member", email: member.email },
    },
  ]);
});

test("a day in a filter is a whole day in the organization's time zone, also when the clocks change", async () => {
  const { team, owner } = await createCast();
  await owner.patch(team.path, { timeZone: "Europe/Berlin" });
  const inside = ["2025-03-30T21:59:59.999Z", "2025-03-29T23:00:00.000Z"];
  await addEvents(team, ["2025-03-29T22:59:59.999Z", ...inside, "2025-03-30T22:00:00.000Z"]);
  const found = async (query) =>
    (await listAll(owner, `${team.path}/audit?limit=1&${query}`)).map(({ target }) => target.name);

  expect(await found("from=2025-03-30&to=2025-03-30")).toEqual(inside);
  expect(await found("action=test.event&from=2025-03-30T22:00:00Z")).toEqual([
    "2025-03-30T22:00:00.000Z",
  ]);
  expect((await owner.get(`${team.path}/audit?from=30/03/2025`)).body.fields).toHaveProperty(
    "from",
  );
});

test("exports open in a spreadsheet with names as text, and cover every row", async () => {
  const names = ['=HYPERLINK("x")', "+1, Zoë", "-2", "@cmd", "a;=1+1"];
  const people = await Promise.all(
    names.map((name, index) => createUser(name, `risky${index}@example.com`)),
  );
  const owner = await createUser();
  const team = await createTeam(owner, { admin: people });
  await addCrowd(team, 1100);
  for (const person of people)
    await owner.patch(`${team.path}/members/${person.id}`, { status: "suspended" });
  await addEvents(team, Array(1994).fill("2025-01-01T00:00:00.000Z"));
  const asText = [`'${names[0]}`, `'${names[1]}`, "'-2", "'@cmd", "a;=1+1"].sort();

  async function download(path) {
    const { bytes, headers } = await owner.get(`${team.path}${path}`);
    expect(bytes.subarray(0, 3).toString("hex")).toBe("efbbbf");
    expect(headers.get("content-disposition")).toMatch(/^attachment; filename=".+\.csv"$/);
    expect(bytes.toString()).toContain('"a;=1+1"');
    return parse(bytes, { bom: true, columns: true });
  }
  expect(new Set((await download("/members/export")).map(({ userId }) => userId)).size).toBe(1106);
  expect(
    (await download("/members/export?status=suspended")).map(({ name }) => name).sort(),
  ).toEqual(asText);
  expect(await download("/audit/export")).toHaveLength(2000);
  expect(
    (await download("/audit/export?action=member.suspend")).map(({ target }) => target).sort(),
  ).toEqual(asText);

  const lines = (await owner.get(`${team.path}/audit/export?format=jsonl`)).body
    .trimEnd()
    .split("\n");
  expect(lines.map((line) => JSON.parse(line))).toEqual(
    await listAll(owner, `${team.path}/audit?limit=200`),
  );
});

test("an export reads as it is taken, and breaks off when its reader is removed", async () => {
  const { team, owner, admin } = await createCast();
  await addEvents(team, Array(4000).fill("2025-01-01T00:00:00.000Z"));
  const response = await handleRest(
    new Request(`${ORIGIN}/api/v1${team.path}/audit/export`, { headers: admin.headers }),
  );
  await owner.delete(`${team.path}/members/${admin.id}`);
  await expect(response.text()).rejects.toThrow("ORG_NOT_FOUND");
});
