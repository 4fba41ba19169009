import { handleBotCheck } from "@roster/api/bot-check";
import { env, parseEnv } from "@roster/config/env";
import { identityClient, ORIGIN, outcomesOf } from "@roster/testing/http";
import { newEmail, visitor } from "@roster/testing/people";
import { withSettings } from "@roster/testing/settings";
import { solveChallenge } from "altcha-lib";
import { deriveKey } from "altcha-lib/algorithms/pbkdf2";
import { expect, onTestFinished, test, vi } from "vitest";
import { sendMagicLink } from "./other-sign-ins";
import { requestPasswordReset } from "./reset-password";
import { resendVerification, signUp } from "./sign-up";
import { joinWaitlist } from "./waitlist";

env().BOT_CHECK = true;
const ask = () => handleBotCheck(new Request(`${ORIGIN}/api/bot-check`));
const encode = (answer) => btoa(JSON.stringify(answer));

async function solve() {
  const challenge = await (await ask()).json();
  return { challenge, solution: await solveChallenge({ challenge, deriveKey }) };
}

const form = (botCheck) => ({
  name: "Ana",
  email: newEmail(),
  password: "correct horse",
  botCheck,
});
const reset = (botCheck) => identityClient().post("/request-password-reset", form(botCheck));

test.each([
  ...Object.entries({
    signUp,
    resendVerification,
    requestPasswordReset,
    sendMagicLink,
    joinWaitlist,
  }).map(([name, useCase]) => [name, (input) => visitor.call(useCase, input)]),
  ...["/sign-up/email", "/send-verification-email", "/request-password-reset"].map((path) => [
    path,
    (input) => identityClient().post(path, input),
  ]),
])("%s needs a solution", async (name, send) => {
  if (name === "joinWaitlist") withSettings({ SIGN_UP: "waitlist" });
  expect((await send(form())).body).toMatchObject({ code: "FORBIDDEN", reason: "botCheck" });
  expect((await send(form(encode(await solve())))).outcome).toBe("ok");
});

test("a solution counts once, also when it is sent five times at once", async () => {
  const answer = encode(await solve());
  expect(await outcomesOf([1, 2, 3, 4, 5].map(() => reset(answer)))).toEqual([
    ...Array(4).fill("403 FORBIDDEN"),
    "ok",
  ]);
});

test("a guess, an easier challenge, rubbish and an old solution are refused", async () => {
  const { challenge, solution } = await solve();
  const easier = {
    ...challenge,
    parameters: { ...challenge.parameters, cost: 1, keySignature: undefined },
  };
  const guess = { counter: 0, derivedKey: challenge.parameters.keyPrefix.padEnd(64, "0") };
  for (const answer of [{ challenge, solution: guess }, { challenge: easier, solution }, null, {}])
    expect((await reset(encode(answer))).body.reason).toBe("botCheck");
  expect((await reset({ not: "text" })).body.reason).toBe("botCheck");

  vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + 11 * 60_000 });
  onTestFinished(() => vi.useRealTimers());
  expect((await reset(encode({ challenge, solution }))).body.reason).toBe("botCheck");
});

test("switched off there is no challenge, and it cannot be switched on where browsers could not solve one", async () => {
  withSettings({ BOT_CHECK: false });
  expect([(await ask()).status, (await reset()).outcome]).toEqual([404, "ok"]);
  expect(() => parseEnv({ BOT_CHECK: "true", APP_URL: "http://10.0.0.5" })).toThrow(
    /BOT_CHECK needs/,
  );
  expect(parseEnv({ BOT_CHECK: "true" }).BOT_CHECK).toBe(true);
});
