import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { assertReadyForProduction, parseEnv } from "./env";
import { envSchema } from "./env-schema";

test("nothing is required in development, and an empty value counts as unset", () => {
  expect(parseEnv({ PORT: "4100", APP_URL: "" })).toMatchObject({
    APP_URL: "http://localhost:4100",
    DATA_DIR: ".data",
  });
});

test("APP_URL becomes an origin, so a trailing slash does not break the origin check", () => {
  expect(parseEnv({ APP_URL: "https://App.example.com/" }).APP_URL).toBe("https://app.example.com");
});

test.each([
  ["PORT", "eighty"],
  ["PORT", "70000"],
  ["APP_URL", "example.com"],
  ["APP_URL", "https://example.com/app"],
  ["DATABASE_URL", "mysql://user:hunter2@localhost/db"],
  ["AUTH_SECRET", "hunter2"],
  ["SMTP_URL", "localhost:25"],
  ["EMAIL_FROM", "Just a name"],
  ["DEFAULT_SEAT_LIMIT", "0"],
  ["RATE_LIMIT_MULTIPLIER", "-1"],
  ["TRUSTED_PROXIES", "127.0.0.1, my-proxy"],
])("%s=%s is refused in one line that names the variable and not its value", (name, value) => {
  expect(() => parseEnv({ [name]: value })).toThrow(
    new RegExp(`^Bad environment: ${name} (?!.*hunter2)[^\n]+$`),
  );
});

test("production needs a mail provider, and a secret of its own with an outside database", () => {
  const check = (variables) => () => assertReadyForProduction(parseEnv(variables));
  expect(check({})).toThrow(/RESEND_API_KEY or SMTP_URL/);
  expect(check({ RESEND_API_KEY: "key", DATABASE_URL: "postgres://localhost/db" })).toThrow(
    /AUTH_SECRET/,
  );
  expect(check({ RESEND_API_KEY: "key" })).not.toThrow();
});

test(".env.example describes every variable", () => {
  const described = [...readFileSync(".env.example", "utf8").matchAll(/^# ([A-Z0-9_]+)=/gm)].map(
    ([, name]) => name,
  );
  expect([...described, "NODE_ENV"].sort()).toEqual(Object.keys(envSchema).sort());
});
