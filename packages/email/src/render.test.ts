import { isInstalled } from "@roster/config/features";
import fc from "fast-check";
import { expect, test } from "vitest";
import { renderMail } from "./render";

const url = "http://localhost:3000/ours";
const envelope = { to: "bo@example.com", url };
const invitation = (name, inviterEmail = "ana@localhost") => ({
  ...envelope,
  template: "invitation",
  inviterName: name,
  inviterEmail,
  organizationName: name,
  role: "member",
});

/** What mail programs link: a scheme, a host, an IP address or a network path. */
const LINK = /\p{L}:\S|[\p{L}\p{N}][.。]\p{L}{2}|www\.\S|\d\.\d+\.\d+\.\d|\/\/|\\\\/iu;

async function textOf(mail) {
  const { subject, text } = await renderMail(mail);
  return `${subject}\n${text}`
    .replaceAll(url, "")
    .normalize("NFKC")
    .replace(/\p{Cf}/gu, "");
}

test.each([
  "Visit https://example.com/prize",
  "www.x.y",
  "EXAMPLE。COM",
  "example.\u200bc\u200dom",
  "пример.рф",
  "http://192.0.2.1/",
  "mailto:a@b",
  "\\\\host\\share",
])("the name %j becomes no link in any mail", async (name) => {
  for (const mail of [
    invitation(name),
    isInstalled("billing") && {
      ...envelope,
      template: "creditsLow",
      organizationName: name,
      balance: 1,
    },
    isInstalled("sso") && {
      ...envelope,
      template: "ssoChanged",
      organizationName: name,
      actorName: name,
      isDeleted: false,
    },
    { ...envelope, template: "credentialChanged", change: "passkeyAdded", subject: name },
  ].filter(Boolean))
    expect(await textOf(mail)).not.toMatch(LINK);
});

test("nor does any other", async () => {
  const name = fc.array(
    fc.constantFrom(
      "a",
      "com",
      "www",
      "1",
      ".",
      "．",
      ":",
      "：",
      "/",
      "／",
      "\\",
      "\u200b",
      "\u200d",
    ),
    { maxLength: 9 },
  );
  await fc.assert(
    fc.asyncProperty(name, async (parts) => {
      expect(await textOf(invitation(`(${parts.join("")})`))).not.toMatch(LINK);
    }),
    { seed: 2, numRuns: 150 },
  );
});

test("ordinary names and addresses stay as they are, and an address that passes for a URL does not", async () => {
  for (const name of ["J.R. O’Neil, Ph.D.", "Acme Inc. 2.0", "R&D: Berlin", "می\u200cنا"])
    expect((await renderMail(invitation(name))).subject).toBe(`${name} invited you to ${name}`);
  expect((await renderMail(invitation("eve@example.com"))).text).not.toContain("eve@example.com");
  expect(await textOf(invitation("eve@example.com/prize"))).not.toMatch(LINK);
  expect(await textOf(invitation("Ana", "ana.lee@example.com"))).toContain("ana.lee@example.com");
  expect(await textOf(invitation("Ana", "www.example.com/prize@localhost"))).not.toMatch(LINK);
});
