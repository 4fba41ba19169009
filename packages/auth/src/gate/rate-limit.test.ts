import { identityClient, outcomesOf } from "@roster/testing/http";
import { createUser, newEmail, visitor } from "@roster/testing/people";
import { withSettings } from "@roster/testing/settings";
import { expect, test } from "vitest";
import { signIn } from "../identity/sign-in";

const PROXY = "192.0.2.1";
const wrongPassword = () => ({ email: newEmail(), password: "wrong password" });
/** `chain` is the header as the app sees it: what arrived, and then the socket's address. */
const attempt = (chain) =>
  identityClient({ "x-forwarded-for": chain }).post("/sign-in/email", wrongPassword());
const times = (count, request) => Array.from({ length: count }, request);
const REFUSED = "401 INVALID_EMAIL_OR_PASSWORD";
const LIMITED = "429 TOO_MANY_REQUESTS";

test("behind a proxy, one client uses up only its own attempts, and cannot forge its way out", async () => {
  withSettings({ RATE_LIMIT_MULTIPLIER: 0.3, TRUSTED_PROXIES: [PROXY] });
  const burst = await outcomesOf(times(5, () => attempt(`198.51.100.1, ${PROXY}`)));
  expect(burst).toEqual([REFUSED, REFUSED, REFUSED, LIMITED, LIMITED]);

  const forged = await attempt(`203.0.113.9, 198.51.100.1, ${PROXY}`);
  expect(forged.outcome).toBe(LIMITED);
  expect(Number(forged.headers.get("retry-after"))).toBeGreaterThan(0);
  expect((await attempt(`198.51.100.2, ${PROXY}`)).outcome).toBe(REFUSED);
});

test("with no trusted proxy, the header counts for nothing", async () => {
  withSettings({ RATE_LIMIT_MULTIPLIER: 0.1 });
  expect((await attempt("203.0.113.1, 198.51.100.7")).outcome).toBe(REFUSED);
  expect((await attempt("203.0.113.2, 198.51.100.7")).outcome).toBe(LIMITED);
});

test("the sign-in form is limited like the HTTP route", async () => {
  withSettings({ RATE_LIMIT_MULTIPLIER: 0.1 });
  expect(await outcomesOf(times(2, () => visitor.call(signIn, wrongPassword())))).toEqual([
    "401 UNAUTHORIZED",
    LIMITED,
  ]);
});

test("one mailbox cannot be flooded from many clients", async () => {
  withSettings({ RATE_LIMIT_MULTIPLIER: 0.2 });
  const body = { email: newEmail() };
  const resets = times(3, (_, client) =>
    identityClient({ "x-forwarded-for": `203.0.113.${client}` }).post(
      "/request-password-reset",
      body,
    ),
  );
  expect(await outcomesOf(resets)).toEqual([LIMITED, "ok", "ok"]);
});

test("a user's writes are limited, and their reads go on", async () => {
  const user = await createUser();
  withSettings({ RATE_LIMIT_MULTIPLIER: 2 / 600 });
  expect(await outcomesOf(times(3, () => user.post("/organizations", { name: "Busy" })))).toEqual([
    LIMITED,
    "ok",
    "ok",
  ]);
  expect((await user.get("/me")).outcome).toBe("ok");
});
