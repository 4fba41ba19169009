import { gzipSync } from "node:zlib";
import { jsonOf, send, succeed } from "./client";
import { alternate, latency, perSecond, report, reportRatio } from "./measure";
import { createPeople, createTeam } from "./seed";

export async function listing({ apps, small, large }) {
  for (const [size, team, target] of [
    ["100", small, 2],
    ["100,000", large, 3],
  ]) {
    const rates = await alternate((app) => perSecond(() => app.list(team)), ...apps);
    reportRatio(
      `List 50 of ${size} members, against the baseline`,
      rates,
      "a second",
      `at least ${target}×`,
    );
  }
}

export async function inviteAndAccept(app, team, person) {
  return app.accept(person, (await jsonOf(app.invite(team, person.email))).id);
}

export async function timeJoining(app, team) {
  const people = await createPeople([app], 15);
  return latency(() => inviteAndAccept(app, team, people.pop()));
}

export async function writing({ apps, busy }) {
  const teams = [busy, await createTeam(apps, [busy.owner])];
  const switchAround = (app) => latency(() => app.switchTo(teams.reverse()[0]));
  reportRatio(
    "Switch organization, against the baseline",
    await alternate(switchAround, ...apps),
    "ms",
    "at most 1×",
  );
  reportRatio(
    "Invite and accept, against the baseline",
    await alternate((app) => timeJoining(app, busy), ...apps),
    "ms",
    "at most 1×",
  );
}

/** What the page's HTML makes a present-day browser load. */
async function scriptKilobytes(app, html) {
  const tags = html.match(/<(script|link)\b[^>]*>/g).filter((tag) => !/nomodule/i.test(tag));
  const paths = new Set(tags.flatMap((tag) => /"(\/_next\/[^"]+\.js)[^"]*"/.exec(tag)?.[1] ?? []));
  let bytes = 0;
  for (const path of paths)
    bytes += gzipSync((await succeed(send(app, undefined, "GET", path))).text()).length;
  return (bytes / 1000).toFixed(1);
}

export async function page({ apps: [roster, baseline], small }) {
  const members = () => send(roster, small.owner, "GET", `/org/${small.id}/members`);
  const empty = () => send(baseline, undefined, "GET", "/");
  const html = (await succeed(members())).text();
  if (html.match(/<tr\b/g)?.length !== 51)
    throw new Error("The members page does not have 50 rows.");
  reportRatio(
    "Members page, against an empty page",
    await alternate(perSecond, members, empty),
    "a second",
    "at least 0.2×",
  );
  const figure = `${await scriptKilobytes(roster, html)} kB (empty page: ${await scriptKilobytes(baseline, (await empty()).text())} kB)`;
  report("Gzipped JavaScript of the members page", figure, "at most 185 kB");
}
