import { expect, test } from "vitest";
import { createLogger } from "./log";

test("log lines are JSON, without secrets in fields or in text", () => {
  const lines = [];
  const log = createLogger("info", { write: (line) => lines.push(line) });
  log.info(
    { password: "SECRET", input: { token: "SECRET" }, path: "/api/auth/reset-password/SECRET" },
    "Kept",
  );
  log.error({
    err: new Error("GET /accept-invitation/1?token=SECRET at postgres://app:SECRET@db/app"),
  });
  log.warn("Sent Bearer SECRET to /sign-in?next=%2Fx%3Ftoken%3DSECRET");

  expect(lines.map((line) => JSON.parse(line).level)).toEqual(["info", "error", "warn"]);
  expect(lines.join()).toContain("/accept-invitation/1?token=[redacted]");
  expect(lines.join()).not.toContain("SECRET");
});
