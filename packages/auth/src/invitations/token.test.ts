import { createHash } from "node:crypto";
import { unsealMail } from "@roster/email/queue";
import { sql } from "@roster/testing/database";
import { dumpDatabase } from "@roster/testing/dump";
import { logLines } from "@roster/testing/logs";
import { createCast } from "@roster/testing/people";
import { expect, test } from "vitest";

// No worker runs in this file, so the mail is still in the queue while the database is searched.
test("the token is in no table, no log line and no response", async () => {
  const { team, owner, outsider, member } = await createCast();
  const responses = [await owner.post(`${team.path}/invitations`, { email: outsider.email })];
  const [{ payload }] = await sql("SELECT payload FROM graphile_worker._private_jobs");
  const token = new URL(unsealMail(payload.mail).url).searchParams.get("token");
  const bytes = Buffer.from(token, "base64url");
  const accept = `/invitations/${payload.invitationId}/accept`;

  responses.push(
    await owner.get(`${team.path}/invitations`),
    await outsider.get("/me"),
    await member.post(`${accept}?token=${token}`, { token }),
    await outsider.post(accept, { token: `${token}x` }),
    await outsider.post(accept, { token }),
    await owner.get(`${team.path}/audit`),
  );
  const database = await dumpDatabase(process.env.DATABASE_URL);
  const hash = createHash("sha256").update(token).digest("hex");
  const answers = JSON.stringify(responses.map(({ body }) => body));

  expect(bytes).toHaveLength(32);
  expect(database).toContain(hash);
  expect(database).toContain(payload.mail.sealed);
  expect(logLines.join()).toContain(accept);
  for (const haystack of [database, logLines.join(), answers]) {
    for (const spelling of [token, bytes.toString("hex"), btoa(token)])
      expect(haystack).not.toContain(spelling);
  }
  expect(answers).not.toContain(hash);
});
