/** What one free account can cause, also by deleting itself and signing up again. */
import { setTimeout as sleep } from "node:timers/promises";
import { beforeDelete } from "@roster/api/before-delete";
import { env } from "@roster/config/env";
import { fileForm, outcomesOf } from "@roster/testing/http";
import { createTeam, createUser, newEmail } from "@roster/testing/people";
import { withSettings } from "@roster/testing/settings";
import { useMail } from "@roster/testing/worker";
import { describe, expect, test } from "vitest";
import { deleteAccountWith } from "./delete-account";

const mail = await useMail();
const deleteAccount = (user) => user.call(deleteAccountWith(beforeDelete));
const times = (count, make) => Array.from({ length: count }, make);
const LIMITED = "429 TOO_MANY_REQUESTS";

describe("invitations", () => {
  async function importList(user, team, count, query = "") {
    const list = fileForm(times(count, () => newEmail("refused")).join("\n"));
    const { body } = await user.post(`${team.path}/invitations/import${query}`, list);
    return body.rows.filter(({ outcome }) => outcome === "invited").length;
  }

  test("two imports at once share one allowance, which a preview does not use", async () => {
    const owner = await createUser();
    const teams = [await createTeam(owner), await createTeam(owner)];
    withSettings({ RATE_LIMIT_MULTIPLIER: 0.01 });
    expect(await importList(owner, teams[0], 250, "?dryRun=true")).toBe(200);
    const sent = await Promise.all(teams.map((team) => importList(owner, team, 150)));
    expect(sent.sort()).toEqual([150, 50]);

    withSettings({ RATE_LIMIT_MULTIPLIER: 1000 });
    await deleteAccount(owner);
    const again = await createUser("Again", owner.email);
    const team = await createTeam(again);
    env().RATE_LIMIT_MULTIPLIER = 0.01;
    expect(await importList(again, team, 1)).toBe(0);
  });

  test("one address is throttled whoever invites it, also all at once", async () => {
    const inviters = await Promise.all(times(6, () => createUser()));
    const teams = await Promise.all(inviters.map((inviter) => createTeam(inviter)));
    const email = newEmail();
    const invite = (index) => inviters[index].post(`${teams[index].path}/invitations`, { email });
    withSettings({ RATE_LIMIT_MULTIPLIER: 0.2 });
    expect(await outcomesOf([0, 1, 2, 3, 4].map(invite))).toEqual([
      LIMITED,
      LIMITED,
      LIMITED,
      "ok",
      "ok",
    ]);

    for (const inviter of inviters.slice(0, 5)) await deleteAccount(inviter);
    await mail.drain();
    expect((await invite(5)).outcome).toBe(LIMITED);
  });
});

test("making organizations is limited, also after signing up again", async () => {
  const user = await createUser();
  withSettings({ RATE_LIMIT_MULTIPLIER: 0.2 });
  const create = (by) => by.post("/organizations", { name: "Another" });
  expect(await outcomesOf(times(6, () => create(user)))).toEqual([
    LIMITED,
    LIMITED,
    "ok",
    "ok",
    "ok",
    "ok",
  ]);
  await deleteAccount(user);
  expect((await create(await createUser("Again", user.email))).outcome).toBe(LIMITED);
});

test("deletions that overlap each other, or an acceptance, end cleanly", async () => {
  for (let round = 0; round < 8; round++) {
    const people = await Promise.all(times(3, () => createUser()));
    const teams = await Promise.all(people.map((person) => createTeam(person)));
    const invite = async (from, to) =>
      (await people[from].post(`${teams[from].path}/invitations`, { email: people[to].email })).body
        .id;
    const [id] = [await invite(2, 0), await invite(0, 1), await invite(1, 0)];
    const [accepted, ...deleted] = await Promise.all([
      sleep(round * 8).then(() => people[0].post(`/invitations/${id}/accept`)),
      deleteAccount(people[0]),
      deleteAccount(people[1]),
    ]);
    expect([accepted.status < 500, ...deleted.map(({ outcome }) => outcome)]).toEqual([
      true,
      "ok",
      "ok",
    ]);
  }
});
