import { randomBytes } from "node:crypto";
import { existsSync, readdirSync } from "node:fs";
import { clearUnattachedFiles } from "@roster/auth/files/clear-unattached.job";
import { purgeJob } from "@roster/auth/organizations/purge-organizations.job";
import { config } from "@roster/config";
import { env } from "@roster/config/env";
import { withTenant } from "@roster/db";
import { systemDb } from "@roster/db/system";
import { enqueue } from "@roster/jobs";
import { sql } from "@roster/testing/database";
import { fileForm, outcomesOf } from "@roster/testing/http";
import { createCast, createTeam, visitor } from "@roster/testing/people";
import { withSettings } from "@roster/testing/settings";
import { useWorker } from "@roster/testing/worker";
import { expect, test } from "vitest";

const MB = 2 ** 20;
const { drain } = await useWorker();
const { owner, member, outsider } = await createCast();

async function noteWithFile(content = "Text", name = "scan.txt") {
  const team = await createTeam(owner, { member: [member] });
  const add = async (path) => `${path}/${(await owner.post(path, { name: "Row" })).body.id}`;
  const invoice = await add(`${team.path}/invoices`);
  const note = await add(`${invoice}/notes`);
  const path = `${note}/scan`;
  const { body } = await owner.put(path, fileForm(content, name));
  const folder = `${env().DATA_DIR}/uploads/files/${team.id}`;
  async function stored() {
    await drain();
    return existsSync(folder) ? readdirSync(folder) : [];
  }
  const as = (user, work) => withTenant({ organizationId: team.id, userId: user.id }, work);
  return { team, invoice, note, path, file: body.scan, stored, as, add };
}

test("25 MB goes up and comes down whole, and a byte more is refused with the limit", async () => {
  const bytes = randomBytes(25 * MB);
  const { path, file, stored } = await noteWithFile(bytes);
  expect((await member.get(path)).bytes.equals(bytes)).toBe(true);
  for (const size of [25 * MB + 1, 26 * MB]) {
    expect((await owner.put(path, fileForm(Buffer.alloc(size)))).body).toMatchObject({
      status: 413,
      message: expect.stringContaining("25 MB"),
    });
  }
  expect(await stored()).toEqual([file.id]);
});

test.each([
  ["page.html", "page.html"],
  ["C:\\Users\\Ana\\Größe (1).pdf", "Größe (1).pdf"],
  ["../../etc/passwd", "passwd"],
  ["\u202Efdp.exe", "fdp.exe"],
  [`${"長".repeat(300)}.pdf`, `${"長".repeat(196)}.pdf`],
])("the name %s stays text, and the file is only ever a download", async (given, name) => {
  const { path, file } = await noteWithFile("<script>", given);
  const { headers } = await member.get(path);
  expect(file.name).toBe(name);
  expect(headers.get("content-type")).toBe("application/octet-stream");
  const [, encoded] = /^attachment; filename="[ -~]+"; filename\*=UTF-8''(.+)$/.exec(
    headers.get("content-disposition"),
  );
  expect(decodeURIComponent(encoded)).toBe(name);
});

test("a file is as private as its row, and belongs to one", async () => {
  const { team, invoice, path, file, as, add } = await noteWithFile();
  const elsewhere = path.replace(team.path, (await createTeam(outsider)).path);
  expect(
    await outcomesOf([visitor.get(path), outsider.get(path), outsider.get(elsewhere)]),
  ).toEqual(["401 UNAUTHORIZED", "404 NOT_FOUND", "404 ORG_NOT_FOUND"]);

  const id = (await add(`${invoice}/notes`)).split("/").at(-1);
  await expect(
    as(owner, (db) => db.note.update({ where: { id }, data: { scanId: file.id } })),
  ).rejects.toThrow();

  await sql(
    `CREATE POLICY hidden ON "Invoice" AS RESTRICTIVE TO app_tenant USING ("organizationId" <> '${team.id}' OR "ownerId" = app.user_id())`,
  );
  expect((await member.get(path)).outcome).toBe("404 NOT_FOUND");
  expect([
    await as(member, (db) => db.storedFile.count()),
    await as(owner, (db) => db.storedFile.count()),
  ]).toEqual([0, 1]);
});

test.each([
  ["removed", ({ path }) => owner.delete(path)],
  ["its row is deleted", ({ note }) => owner.delete(note)],
  ["its row's parent is deleted", ({ invoice }) => owner.delete(invoice)],
  [
    "its organization is purged",
    async ({ team }) => {
      await sql(`UPDATE "Organization" SET "deletedAt" = '2020-01-01' WHERE id = $1`, [team.id]);
      await enqueue(systemDb(), purgeJob, [{}]);
    },
  ],
])("a file is erased when %s", async (_, end) => {
  const scene = await noteWithFile();
  expect(await scene.stored()).toEqual([scene.file.id]);
  await end(scene);
  expect(await scene.stored()).toEqual([]);
});

test("of uploads that race, are refused or fail, only the one that the row names stays", async () => {
  const { team, note, path, stored } = await noteWithFile();
  const uploads = [owner, owner, owner, member].map((user) => user.put(path, fileForm("Other")));
  expect(await outcomesOf(uploads)).toEqual(["403 FORBIDDEN", "ok", "ok", "ok"]);
  const { id } = (await owner.get(note)).body.scan;
  expect(await stored()).toEqual([id]);

  // As a killed process leaves it.
  const left = {
    organizationId: team.id,
    name: "Left",
    mediaType: "text/plain",
    size: 1,
    createdAt: new Date(0),
  };
  await systemDb().storedFile.create({ data: left });
  await enqueue(systemDb(), clearUnattachedFiles.job, [{}]);
  await drain();

  withSettings({ DATA_DIR: "/dev/null" });
  expect((await owner.put(path, fileForm("Lost"))).outcome).toBe("503 SERVICE_UNAVAILABLE");
  expect(
    await systemDb().storedFile.findMany({ where: { organizationId: team.id } }),
  ).toMatchObject([{ id }]);
});

test("the last room for files goes to one upload", async () => {
  withSettings({ BILLING_ENABLED: true });
  const { team, invoice, add } = await noteWithFile("");
  const size = config.limits.storedBytes.free - 10;
  await systemDb().storedFile.create({
    data: { organizationId: team.id, name: "Large", mediaType: "text/plain", size },
  });
  const notes = [await add(`${invoice}/notes`), await add(`${invoice}/notes`)];
  expect(
    await outcomesOf(notes.map((note) => owner.put(`${note}/scan`, fileForm("Six by")))),
  ).toEqual(["413 PAYLOAD_TOO_LARGE", "ok"]);
});
