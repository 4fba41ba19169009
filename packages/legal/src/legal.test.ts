import { joinWithNewAccount } from "@roster/auth/invitations/invitee/join-with-new-account";
import { config } from "@roster/config";
import { systemDb } from "@roster/db/system";
import { LOCALES } from "@roster/messages";
import { identityClient } from "@roster/testing/http";
import { createCast, newEmail, visitor } from "@roster/testing/people";
import { linkIn } from "@roster/testing/resend-server";
import { useMail } from "@roster/testing/worker";
import { expect, test } from "vitest";
import { DOCUMENTS, readDocument } from "./documents";
import { parseDocument } from "./parse-document";

const mail = await useMail();

const TEXT =
  "---\nversion: 2027-03-31\ntemplate: true\n---\n\n{product} “für” {restoreWindowDays} {other}\n";
const parse = (bytes) => parseDocument(bytes, "terms.en.md");

test.each([
  ["plain", Buffer.from(TEXT)],
  ["with a mark and CRLF", Buffer.from(`\ufeff${TEXT.replaceAll("\n", "\r\n")}`)],
  ["as UTF-16", Buffer.from(`\ufeff${TEXT}`, "utf16le")],
  ["as big-endian UTF-16", Buffer.from(`\ufeff${TEXT}`, "utf16le").swap16()],
  ["in Windows' code page", Buffer.from(TEXT.replace("“", "\x93").replace("”", "\x94"), "latin1")],
  ["with quotes and spaces", Buffer.from(`\n${TEXT.replace(/: (2.*)/, ':  "$1" ')}`)],
])("a document saved %s reads the same", (_, bytes) => {
  expect(parse(bytes)).toEqual({
    version: "2027-03-31",
    isTemplate: true,
    markdown: `\n${config.name} “für” ${config.restoreWindowDays} {other}\n`,
  });
});

test("a stray byte garbles nothing else, and a heading pasted with a no-break space stays one", () => {
  const bytes = Buffer.concat([Buffer.from(`${TEXT}##\u00a0Title`), Buffer.of(0xe9, 0x0a)]);
  expect(parse(bytes).markdown).toMatch(/“für”.*\n## Title/);
});

test("a document without a version is refused, by name", () => {
  for (const text of ["", "# Terms", "---\nversion:\ntemplate: true\n---\n"])
    expect(() => parse(Buffer.from(text))).toThrow(/terms\.en\.md must start with/);
});

test("every document has a version, and no placeholder that nothing fills", () => {
  for (const name of DOCUMENTS)
    for (const locale of LOCALES)
      expect(readDocument(name, locale).markdown).not.toMatch(/\{\w+\}/);
});

test("sign-up records the versions on the pages, by the form and from an invitation, whatever the caller says", async () => {
  const { team, owner } = await createCast();
  const [byForm, byMail, password] = [newEmail(), newEmail(), "correct horse"];
  const register = (more) =>
    identityClient().post("/sign-up/email", { name: "Ana", email: byForm, password, ...more });
  expect((await register({ termsVersion: "mine" })).status).toBe(400);
  await register();
  const { body } = await owner.post(`${team.path}/invitations`, { email: byMail, role: "member" });
  const token = new URL(linkIn(await mail.lastTo(byMail))).searchParams.get("token");
  await visitor.call(joinWithNewAccount, { id: body.id, token, name: "Bo", password });

  const accepted = {
    termsVersion: readDocument("terms", "en").version,
    privacyVersion: readDocument("privacy", "en").version,
  };
  expect(
    await systemDb().user.findMany({ where: { email: { in: [byForm, byMail] } } }),
  ).toMatchObject([accepted, accepted]);
});
