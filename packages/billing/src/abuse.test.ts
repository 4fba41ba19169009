import { beforeDelete } from "@roster/api/before-delete";
import { deleteAccountWith } from "@roster/auth/account/delete-account";
import { platform } from "@roster/platform/router";
import { createPlatformAdmin } from "@roster/testing/delegates";
import { dumpDatabase } from "@roster/testing/dump";
import {
  changeAddress,
  createCast,
  createTeam,
  createUser,
  newEmail,
} from "@roster/testing/people";
import { withSettings } from "@roster/testing/settings";
import { useStripe } from "@roster/testing/stripe";
import { useMail } from "@roster/testing/worker";
import { describe, expect, test } from "vitest";

const stripe = await useStripe();
const mail = await useMail();
const deleteAccount = (user) => user.call(deleteAccountWith(beforeDelete));
const times = (count, make) => Array.from({ length: count }, make);

describe("credits", () => {
  const balanceOf = async (user, team) => (await user.get(`${team.path}/billing`)).body.credits;
  const createTeams = (user, count) => Promise.all(times(count, () => createTeam(user)));

  test("are free for a few organizations of one person, whatever becomes of their account", async () => {
    withSettings(stripe.settings);
    const [user, heir] = await Promise.all([createUser(), createUser()]);
    const teams = await createTeams(user, 5);
    const handedOn = await createTeam(user, { owner: [heir] });
    expect((await Promise.all(teams.map((team) => balanceOf(user, team)))).sort()).toEqual([
      0, 0, 100, 100, 100,
    ]);

    await deleteAccount(user);
    const again = await createUser("Again", user.email);
    expect([
      await balanceOf(heir, handedOn),
      await balanceOf(again, await createTeam(again)),
    ]).toEqual([0, 0]);
    expect(await balanceOf(heir, await createTeam(heir))).toBe(100);
  });

  test("of a trial are bounded too, and come once it is paid for", async () => {
    withSettings(stripe.settings);
    const user = await createUser();
    const hasProCredits = [];
    let team;
    let subscription;
    for (team of await createTeams(user, 4)) {
      subscription = await stripe.subscribe(user, team);
      await user.post(`${team.path}/billing/refresh`);
      hasProCredits.push((await balanceOf(user, team)) >= 5000);
    }
    expect(hasProCredits).toEqual([true, true, true, false]);
    stripe.account.change(subscription.id, { status: "active" });
    await user.post(`${team.path}/billing/refresh`);
    expect(await balanceOf(user, team)).toBe(5000);
  });

  test("alerts flood neither one address nor many", async () => {
    const user = await createUser();
    const team = await createTeam(user);
    withSettings({ ...stripe.settings, RATE_LIMIT_MULTIPLIER: 1 });
    let balance = 100;
    async function alert(billingEmail) {
      await user.patch(team.path, { billingEmail });
      await user.put(`${team.path}/credits/alerts`, { thresholds: [--balance] });
      await user.post(`${team.path}/credits/spend`, { amount: 1, key: `${balance}` });
    }
    const [target, ...others] = times(9, () => newEmail());
    for (const email of [...Array(7).fill(target), ...others]) await alert(email);
    expect(await mail.allTo(target)).toHaveLength(5);
    expect(mail.delivered.filter(({ to }) => others.includes(to))).toHaveLength(3);
  });
});

test("a deleted account leaves its name in logs, and none of its addresses anywhere", async () => {
  withSettings(stripe.settings);
  const { team, owner } = await createCast();
  await stripe.subscribe(owner, team);
  await owner.post(`${team.path}/billing/refresh`);
  const ana = await createUser("Ana");
  const first = ana.email;
  const { body: invitation } = await owner.post(`${team.path}/invitations`, {
    email: first,
    role: "admin",
  });
  await ana.post(`/invitations/${invitation.id}/accept`);
  await changeAddress(ana, newEmail(), mail);
  await ana.patch(team.path, { billingEmail: ana.email });

  const [removedFrom, invitedTo] = [
    await createTeam(owner, { member: [ana] }),
    await createTeam(owner),
  ];
  await owner.delete(`${removedFrom.path}/members/${ana.id}`);
  await owner.post(`${invitedTo.path}/invitations`, { email: ana.email });
  const billedOnce = await createTeam(owner);
  for (const billingEmail of [first, null]) await owner.patch(billedOnce.path, { billingEmail });
  await ana.patch("/me", { name: ana.email });
  await (await createPlatformAdmin()).call(platform.setPlatformRole, {
    id: ana.id,
    role: "developer",
  });
  await ana.patch("/me", { name: "Ana" });
  const [own, deletedEarlier] = [await createTeam(ana), await createTeam(ana)];
  await stripe.subscribe(ana, own);
  await ana.post(`${deletedEarlier.path}/billing/top-up`);
  await ana.delete(deletedEarlier.path);
  await mail.drain();
  const atStripe = () =>
    stripe.account.state.customers.filter(({ email }) => email === ana.email).length;
  expect(atStripe()).toBe(3);

  expect((await deleteAccount(ana)).outcome).toBe("ok");
  await mail.drain();
  const stored = (await dumpDatabase(process.env.DATABASE_URL)).split("\n");
  expect(stored.filter((row) => row.includes(first) || row.includes(ana.email))).toEqual([]);
  expect(atStripe()).toBe(0);
  expect(stripe.account.state.customers.map(({ name }) => name)).not.toContain(own.name);
  expect(
    (await owner.get(`${team.path}/audit?action=member.invite.accept`)).body.items,
  ).toMatchObject([{ actor: { name: "Ana", email: null }, target: { name: "[erased]" } }]);
  expect(
    (await owner.get(`${team.path}/audit?action=organization.create`)).body.items[0].actor.email,
  ).toBe(owner.email);
});
