import { createHmac } from "node:crypto";
import { env } from "@roster/config/env";
import { systemDb } from "@roster/db/system";
import { restClient } from "@roster/testing/http";
import { createUser } from "@roster/testing/people";
import { expect, test } from "vitest";

const HOUR_MS = 3_600_000;
const tokenOf = (user) => user.headers.authorization.split(" ")[1];
const sign = (token, secret = env().AUTH_SECRET) =>
  encodeURIComponent(`${token}.${createHmac("sha256", secret).update(token).digest("base64")}`);
const statusWith = async (headers) => (await restClient(headers).get("/me")).status;
const asCookie = (value) => ({ cookie: `theme=dark; better-auth.session_token=${value}` });

test("a cookie needs its signature, and a bearer may not carry a wrong one", async () => {
  const token = tokenOf(await createUser());
  expect(await statusWith(asCookie(sign(token)))).toBe(200);
  expect(await statusWith({ authorization: `Bearer ${sign(token)}` })).toBe(200);
  for (const value of [token, `${token}.`, `${token}.%`, sign(token, "another secret")])
    expect(await statusWith(asCookie(value)), value).toBe(401);
  expect(await statusWith({ authorization: `Bearer ${sign(token, "another secret")}` })).toBe(401);
  expect(await statusWith({ authorization: "Bearer nonsense", ...asCookie(sign(token)) })).toBe(
    401,
  );
});

test("using an aging session extends it, and an expired one is refused", async () => {
  const user = await createUser();
  const where = { token: tokenOf(user) };
  const expireIn = (ms) =>
    systemDb().session.update({ where, data: { expiresAt: new Date(Date.now() + ms) } });
  await expireIn(HOUR_MS);
  expect(await statusWith(user.headers)).toBe(200);
  expect((await systemDb().session.findUnique({ where })).expiresAt - Date.now()).toBeGreaterThan(
    100 * HOUR_MS,
  );
  await expireIn(-1000);
  expect(await statusWith(user.headers)).toBe(401);
});
