import { once } from "node:events";
import { createServer, request } from "node:http";
import { findFreePort } from "@roster/cli/ports";
import { isInstalled } from "@roster/config/features";
import { seal } from "@roster/db/seal";
import { startStandIn } from "@roster/stripe-stand-in/server";
import { runCommand } from "@roster/testing/app-process";
import { startAiServer } from "@roster/testing/counterparts/ai-server";
import { startCollector } from "@roster/testing/counterparts/collector";
import { startS3Server } from "@roster/testing/counterparts/s3-server";
import { createDatabase, sql } from "@roster/testing/database";
import { startLocalServer } from "@roster/testing/local-server";
import { startResendServer } from "@roster/testing/resend-server";
import { afterAll, expect, onTestFinished, test } from "vitest";

const [resend, s3, ai, collector, stripe, PORT] = await Promise.all([
  startResendServer(),
  startS3Server(),
  startAiServer(),
  startCollector(),
  startStandIn({ deliver() {} }),
  findFreePort(),
]);

const proxy = createServer((incoming, response) => {
  const headers = { ...incoming.headers, "x-forwarded-for": "203.0.113.7" };
  const onward = request({ host: "127.0.0.1", port: PORT, path: incoming.url, headers });
  onward
    .on("response", (answer) => answer.pipe(response.writeHead(answer.statusCode, answer.headers)))
    .end();
});
await once(proxy.listen(0, "127.0.0.1"), "listening");

const { DATABASE_URL, DATA_DIR, AUTH_SECRET } = process.env;
const APP_URL = `http://localhost:${PORT}`;
Object.assign(resend.account, { key: "re_the_right_key", domain: "example.com" });
stripe.account.endpoints.push({
  url: `${APP_URL}/api/stripe/webhook`,
  status: "enabled",
  enabled_events: ["*"],
});
const settings = {
  PORT,
  DATABASE_URL,
  DATA_DIR,
  AUTH_SECRET,
  EMAIL_FROM: "App <app@example.com>",
  RESEND_API_KEY: resend.account.key,
  RESEND_BASE_URL: resend.url,
  RESEND_WEBHOOK_SECRET: resend.webhookSecret,
  BILLING_ENABLED: isInstalled("billing"),
  ...stripe.variables,
  ...s3.settings,
  ...ai.settings,
};
const app = await runCommand(["start"], settings).ready();
afterAll(async () => {
  await app.stop();
  for (const server of [resend, s3, ai, collector, stripe, proxy]) server.close();
});

/** Its lines by name, such as `{ Worker: "✓ It ran a job" }`. */
async function doctor(changes, ...args) {
  const run = runCommand(["doctor", ...args], { ...settings, ...changes });
  const exitCode = await run.exited;
  const lines = run.stdout
    .trim()
    .split("\n")
    .map((line) => [line.slice(2, 17).trim(), `${line[0]} ${line.slice(18)}`]);
  return { exitCode, output: run.stdout + run.stderr, lines: Object.fromEntries(lines) };
}

function expectLines({ lines }, patterns) {
  const isGone = (name) =>
    (/^Stripe/.test(name) && !isInstalled("billing")) || (name === "AI" && !isInstalled("chat"));
  for (const [name, pattern] of Object.entries(patterns))
    if (!isGone(name)) expect(lines[name], name).toMatch(pattern);
}

test("a sound installation passes, and is left as it was", async () => {
  const { exitCode, lines: all } = await doctor({ OTEL_EXPORTER_OTLP_ENDPOINT: collector.url });
  // Whether the terms are still templates is up to each project.
  const { "Legal pages": legal, ...lines } = all;
  if (isInstalled("legal")) expect(legal).toMatch(/^(✓|– Still templates)/);
  expect(Object.entries(lines).filter(([, line]) => !line.startsWith("✓"))).toEqual([
    ["TLS", "– The database is on this machine"],
  ]);
  expect(Object.keys(lines)).toEqual(
    expect.arrayContaining([
      "Database",
      "Role",
      "Isolation",
      "Worker",
      "Mail",
      "Uploads",
      "Proxy trust",
    ]),
  );
  expect([exitCode, resend.attempts, s3.objects.size]).toEqual([0, [], 0]);
  expect(
    await (await fetch(`${APP_URL}/api/health`, { headers: { "x-doctor": "v1.a.b.c" } })).json(),
  ).toEqual({ status: "ok" });
});

test("each wrong key fails its own line with the cure, and none is printed", async () => {
  const quoting = await startLocalServer(({ headers }) => ({
    status: 401,
    json: {
      error: { message: `Incorrect key: ${headers.authorization.slice(7)}, or sk-ab*****yz` },
    },
  }));
  onTestFinished(quoting.close);
  const keys = {
    AUTH_SECRET: "another secret than the running app has",
    RESEND_API_KEY: "re_wrong",
    S3_SECRET_ACCESS_KEY: "wrong/secret",
    STRIPE_SECRET_KEY: "sk_test_wrong",
    AI_API_KEY: "sk-abcdefxyz",
  };
  await sql("CREATE TABLE own (secret text)");
  onTestFinished(() => sql("DROP TABLE own"));
  await sql("INSERT INTO own VALUES ($1)", [seal("kept")]);
  const result = await doctor({ ...keys, AI_BASE_URL: quoting.url });
  expectLines(result, {
    Database: /^✓/,
    Secret: /^✗.*own.secret.*AUTH_SECRET_PREVIOUS/,
    Worker: /^✗.*another AUTH_SECRET/,
    APP_URL: /^✗.*another AUTH_SECRET/,
    Mail: /^✗.*API key is invalid.*RESEND_API_KEY/,
    Uploads: /^✗.*S3_SECRET_ACCESS_KEY/,
    Stripe: /^✗.*STRIPE_SECRET_KEY/,
    AI: /^✗.*Incorrect key.*AI_API_KEY/,
  });
  expect(result.exitCode).toBe(1);
  for (const secret of [...Object.values(keys), "sk-ab", `:${new URL(DATABASE_URL).password}@`])
    expect(result.output).not.toContain(secret);
  expect(await sql("SELECT FROM graphile_worker.jobs WHERE task_identifier = 'ping'")).toEqual([]);
});

test("it finds an open table, an unverified sender, an unnamed proxy and a missing event", async () => {
  const behindProxy = `http://127.0.0.1:${proxy.address().port}`;
  stripe.account.endpoints.push({
    url: `${behindProxy}/api/stripe/webhook`,
    status: "enabled",
    enabled_events: ["checkout.session.completed"],
  });
  await sql('CREATE TABLE "Leak" ("organizationId" text); GRANT SELECT ON "Leak" TO app_tenant');
  onTestFinished(() => sql('DROP TABLE "Leak"'));
  expectLines(await doctor({ APP_URL: behindProxy, EMAIL_FROM: "app@other.example" }), {
    Isolation: /^✗.*Leak/,
    Mail: /^✗ other.example is not added/,
    APP_URL: /^✗ The app there runs with APP_URL=/,
    "Proxy trust": /^✗ Visitors come through 127.0.0.1/,
    "Stripe webhook": /^✗.*customer.subscription.deleted/,
  });
});

test("it migrates nothing, checks the services without a database, and mails only whom it is told to", async () => {
  const empty = await createDatabase();
  expectLines(await doctor({ DATABASE_URL: empty }, "ops@example.com"), {
    Migrations: /^✗ \d+ pending/,
    Worker: /^–/,
    Mail: /^✓/,
  });
  expect(await sql("SELECT FROM pg_tables WHERE schemaname = 'public'", [], empty)).toEqual([]);
  expect(resend.delivered.map(({ to }) => to)).toEqual(["ops@example.com"]);

  resend.account.mayOnlySend = true;
  const wrong = await doctor({
    DATABASE_URL: Object.assign(new URL(empty), { password: "not-the-one" }).href,
  });
  expectLines(wrong, {
    Database: /^✗.*password authentication failed/,
    Mail: /^✓.*may only send/,
    Uploads: /^✓/,
  });
  expect(wrong.output).not.toContain("not-the-one");
});

test("it notices that nothing is running", async () => {
  await app.stop();
  expectLines(await doctor(), { Worker: /^✗ No job was run/, APP_URL: /^✗.*ECONNREFUSED/ });
});
