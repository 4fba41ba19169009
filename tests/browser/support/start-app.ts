import { appendFileSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { findFreePort } from "@roster/cli/ports";
import { embeddedUrl } from "@roster/cli/postgres/embedded";
import { runCommand } from "@roster/testing/app-process";
import { startResendServer } from "@roster/testing/resend-server";

/** The production build under `npm start`, with its own Postgres and a local Resend. */
export default async function startApp() {
  const folder = mkdtempSync(join(tmpdir(), "browser-tests-"));
  const logFile = join(folder, "app.log");
  const resend = await startResendServer();
  const port = await findFreePort();
  const variables = {
    PORT: port,
    DATA_DIR: folder,
    RESEND_API_KEY: "re_test",
    RESEND_BASE_URL: resend.url,
    RATE_LIMIT_MULTIPLIER: 1000,
    DEFAULT_SEAT_LIMIT: 300,
    OUTBOUND_ALLOWED_RANGES: "127.0.0.1",
    LOG_LEVEL: "debug",
  };
  const app = await runCommand(["start"], variables, {
    onOutput: (text) => appendFileSync(logFile, text),
  }).ready();

  Object.assign(process.env, {
    TEST_APP_URL: `http://localhost:${port}`,
    TEST_MAIL_URL: resend.url,
    TEST_DATABASE_URL: await embeddedUrl(folder),
    TEST_LOG_FILE: logFile,
  });
  return async () => {
    await app.stop();
    await resend.close();
    rmSync(folder, { recursive: true, force: true });
  };
}
