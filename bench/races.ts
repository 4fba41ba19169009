import { report } from "./measure";
import { createPeople, createTeam, newAddress } from "./seed";

const ROUNDS = 50;

const countIn = async (app, team, table, condition = "true") =>
  (await app.sql(`SELECT FROM "${table}" WHERE "organizationId" = $1 AND ${condition}`, [team.id]))
    .length;

/** Each returns how many of its requests succeeded, and whether its rule was broken. */
const RACES = {
  async "Two owners leave: no owner is left"(app, [ann, bob]) {
    const team = await createTeam([app], [ann, bob]);
    const answers = await Promise.all([app.leave(team, ann), app.leave(team, bob)]);
    return [answers, (await countIn(app, team, "Member", "role = 'owner'")) === 0];
  },
  async "Two owners demote each other: no owner is left"(app, [ann, bob]) {
    const team = await createTeam([app], [ann, bob]);
    const answers = await Promise.all([app.demote(team, ann, bob), app.demote(team, bob, ann)]);
    return [answers, (await countIn(app, team, "Member", "role = 'owner'")) === 0];
  },
  async "Seven are invited and accept: a limit of three is passed"(app, [ann, ...invitees]) {
    const team = await createTeam([app], [ann], "Three seats");
    const invitations = await Promise.all(invitees.map(({ email }) => app.invite(team, email)));
    const answers = await Promise.all(
      invitations.flatMap(({ status, text }, index) =>
        status < 300 ? app.accept(invitees[index], JSON.parse(text()).id) : [],
      ),
    );
    return [answers, (await countIn(app, team, "Member")) > 3];
  },
  async "Four identical invitations: duplicates are left"(app, [ann]) {
    const team = await createTeam([app], [ann]);
    const email = newAddress();
    const answers = await Promise.all([1, 2, 3, 4].map(() => app.invite(team, email)));
    return [answers, (await countIn(app, team, "Invitation", "status = 'pending'")) > 1];
  },
};

async function timesBroken(race, app) {
  const people = await createPeople([app], 8);
  let broken = 0;
  for (let round = 0; round < ROUNDS; round++) {
    const [answers, isBroken] = await race(app, people);
    // A race in which everyone is refused would prove nothing.
    if (answers.every(({ status }) => status >= 300)) throw new Error(answers[0]?.text());
    if (isBroken) broken++;
  }
  return broken;
}

export async function races({ apps: [, baseline], startAnother }) {
  const withThreeSeats = await startAnother({ DEFAULT_SEAT_LIMIT: 3 });
  for (const [name, race] of Object.entries(RACES)) {
    const ours = await timesBroken(race, withThreeSeats);
    report(
      name,
      `${ours} of ${ROUNDS} rounds (baseline: ${await timesBroken(race, baseline)})`,
      "0",
    );
  }
  await withThreeSeats.command.stop();
}
