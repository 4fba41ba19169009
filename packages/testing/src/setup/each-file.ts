import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { lazyPerProcess } from "@roster/config/lazy";
import { createLogger } from "@roster/config/log";
import { afterAll } from "vitest";
import { createDatabase } from "../database";
import { logLines } from "../logs";

const dataDir = mkdtempSync(join(tmpdir(), "test-data-"));

Object.assign(process.env, {
  DATABASE_URL: await createDatabase("migrated"),
  DATABASE_DIRECT_URL: "",
  DATA_DIR: dataDir,
  APP_URL: "http://localhost:3000",
  AUTH_SECRET: "a-secret-that-only-the-tests-use-0123456789",
  RESEND_API_KEY: "",
  SMTP_URL: "",
  RATE_LIMIT_MULTIPLIER: "1000",
});

lazyPerProcess("log", () => createLogger("debug", { write: (line) => logLines.push(line) }))();

afterAll(() => rmSync(dataDir, { recursive: true, force: true }));
