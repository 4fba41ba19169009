import { isInstalled } from "@roster/config/features";
import { startStandIn } from "@roster/stripe-stand-in/server";
import { createDatabase, startRoster } from "./apps";
import { send } from "./client";
import { alternate, latency, reportRatio } from "./measure";
import { createTeamOf } from "./seed";

const BILLING_ENABLED = isInstalled("billing");

/** Of the organizations on a paid plan, one in ten has it as a gift. */
const addAccounts = (roster) =>
  roster.sql(
    `WITH given AS (
       INSERT INTO "ComplimentaryPlan" ("organizationId", plan)
       SELECT id, plan FROM "Organization" WHERE plan = 'pro' AND random() < 0.1 RETURNING "organizationId"
     ) INSERT INTO "BillingAccount" ("organizationId", "customerId", status, "monthlyCents", currency, "syncedAt")
       SELECT id, 'cus_' || id, 'active', 2000, 'usd', now() FROM "Organization"
       WHERE plan = 'pro' AND id NOT IN (SELECT "organizationId" FROM given)`,
  );

/** Everyone is in one team, has an organization of their own, and came within the last 30 days. */
async function installationOf(count, { postgres, settings }) {
  const roster = await startRoster(await createDatabase(postgres.url, `users_${count}`), settings);
  const team = await createTeamOf([roster], count);
  await roster.sql(
    `WITH own AS (
       INSERT INTO "Organization" (id, name, slug, "isPersonal", plan)
       SELECT 'own-' || id, name, 'own-' || id, true, CASE WHEN random() < 0.1 THEN 'pro' ELSE 'free' END
       FROM "User"
     ) INSERT INTO "Member" (id, "organizationId", "userId", role, "lastActiveAt")
       SELECT 'own-' || id, 'own-' || id, id, 'owner', now() - random() * interval '30 days' FROM "User"`,
  );
  await roster.sql(
    `UPDATE "User" SET "onboardedAt" = now() - random() * interval '30 days',
       role = CASE id WHEN $1 THEN 'admin' ELSE role END`,
    [team.owner.id],
  );
  if (BILLING_ENABLED) await addAccounts(roster);
  // Their new members have queued word to Stripe, which never heard of these customers.
  await roster.sql("DELETE FROM graphile_worker._private_jobs WHERE key LIKE 'billing:%'");
  await roster.sql("VACUUM ANALYZE");
  return { roster, team };
}

const rpc = (name, json) =>
  `/api/rpc/platform/${name}?data=${encodeURIComponent(JSON.stringify({ json }))}`;

export async function platformConsole({ postgres, settings }) {
  const stripe = await startStandIn({ deliver: () => {} });
  const scene = { postgres, settings: { ...settings, ...stripe.variables, BILLING_ENABLED } };
  const both = [await installationOf(100_000, scene), await installationOf(100, scene)];
  const paths = {
    overview: () => "/admin/overview",
    "list of users": () => rpc("searchUsers", {}),
    "search for a user who is not there": () => rpc("searchUsers", { q: "nobody" }),
    "search for an organization that is not there": () =>
      rpc("searchOrganizations", { q: "nobody" }),
    "page of a user": ({ owner }) => `/admin/users/${owner.id}`,
    "page of the largest organization": ({ id }) => `/admin/organizations/${id}`,
    "members of that organization": ({ id }) =>
      rpc("listMemberships", { of: "organizationId", id }),
  };
  for (const [name, pathOf] of Object.entries(paths)) {
    const time = ({ roster, team }) => latency(() => send(roster, team.owner, "GET", pathOf(team)));
    reportRatio(
      `Console: ${name}, 100,000 users against 100`,
      await alternate(time, ...both),
      "ms",
      "under 250 ms",
    );
  }
  for (const { roster } of both) await roster.stop();
  stripe.close();
}
