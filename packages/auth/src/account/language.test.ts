import { identityClient, restClient } from "@roster/testing/http";
import { createTeam, createUser, newEmail } from "@roster/testing/people";
import { useMail } from "@roster/testing/worker";
import { expect, test } from "vitest";

const mail = await useMail();
const GERMAN = { "accept-language": "de-AT,en;q=0.5" };

test("errors follow the browser until the user chooses, and keep their codes", async () => {
  const user = await createUser();
  const refusal = async () =>
    (await restClient({ ...user.headers, ...GERMAN }).patch("/me", { name: "x".repeat(101) })).body;
  expect(await refusal()).toMatchObject({
    code: "BAD_REQUEST",
    fields: { name: "Verwenden Sie höchstens 100 Zeichen." },
  });
  await user.patch("/me", { locale: "en" });
  expect((await refusal()).fields.name).toBe("Use at most 100 characters.");
  expect((await user.patch("/me", { locale: "tlh" })).body.fields.locale).toMatch(/en, de/);
});

test("mail is in its reader's chosen language, or else in that of the request", async () => {
  const [chooser, other] = [await createUser(), await createUser()];
  await chooser.patch("/me", { locale: "de" });
  await identityClient().post("/request-password-reset", { email: chooser.email });
  await identityClient(GERMAN).post("/request-password-reset", { email: other.email });
  for (const { email } of [chooser, other])
    expect((await mail.lastTo(email)).html).toMatch(/lang="de"[\s\S]+Neues Passwort wählen/);

  const email = newEmail();
  await chooser.post(`${(await createTeam(chooser)).path}/invitations`, { email });
  expect((await mail.lastTo(email)).text).toMatch(/mit der\s+Rolle\s+Mitglied/);
});
