import { appendFileSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { findFreePort } from "@roster/cli/ports";
import { embeddedUrl } from "@roster/cli/postgres/embedded";
import { runCommand } from "@roster/testing/app-process";
import { startDnsServer } from "@roster/testing/counterparts/dns-server";
import { startOAuthServer } from "@roster/testing/counterparts/oauth-server";
import { startResendServer } from "@roster/testing/resend-server";

/** The production build under `npm start`, with its own Postgres and local counterparts. */
export async function startApp(settings) {
  const folder = mkdtempSync(join(tmpdir(), "browser-tests-"));
  const logFile = join(folder, "app.log");
  const [resend, dns, oauth, port] = await Promise.all([
    startResendServer(),
    startDnsServer(),
    startOAuthServer(),
    findFreePort(),
  ]);
  const variables = {
    PORT: port,
    DATA_DIR: folder,
    RESEND_API_KEY: "re_test",
    RESEND_BASE_URL: resend.url,
    RESEND_WEBHOOK_SECRET: resend.webhookSecret,
    DNS_SERVERS: dns.address,
    NODE_OPTIONS: `--import=${import.meta.resolve("../../../packages/testing/src/counterparts/redirect-providers.mjs")}`,
    TEST_OAUTH_URL: oauth.url,
    GOOGLE_CLIENT_ID: "google-client",
    GOOGLE_CLIENT_SECRET: "secret",
    GITHUB_CLIENT_ID: "github-client",
    GITHUB_CLIENT_SECRET: "secret",
    RATE_LIMIT_MULTIPLIER: 1000,
    DEFAULT_SEAT_LIMIT: 300,
    OUTBOUND_ALLOWED_RANGES: "127.0.0.1",
    LOG_LEVEL: "debug",
    ...settings,
  };
  const app = await runCommand(["start"], variables, {
    onOutput: (text) => appendFileSync(logFile, text),
  }).ready();
  const url = `http://localhost:${port}`;

  // For the helpers. Each Playwright worker is a process of its own, with an app of its own.
  Object.assign(process.env, {
    TEST_APP_URL: url,
    TEST_MAIL_URL: resend.url,
    TEST_DATABASE_URL: await embeddedUrl(folder),
    TEST_LOG_FILE: logFile,
  });
  return {
    url,
    dns,
    resend,
    log: () => readFileSync(logFile, "utf8"),
    async doctor(changes, ...args) {
      const run = runCommand(["doctor", ...args], { ...variables, ...changes });
      await run.exited;
      return run.stdout;
    },
    startWeb(changes) {
      const AUTH_SECRET = readFileSync(join(folder, "auth-secret"), "utf8").trim();
      return runCommand(["start", "web"], { ...variables, AUTH_SECRET, ...changes }).ready();
    },
    command: (...args) => runCommand(args, variables).exited,
    async stop() {
      await app.stop();
      await Promise.all([resend.close(), dns.close(), oauth.close()]);
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
