import type { ActionResult } from "@/lib/action-result";

type WebAuthn = typeof import("@simplewebauthn/browser");

/** Gets a challenge, lets the browser answer it, and sends the answer. */
export async function withPasskey<Options, Data>(
  begin: () => Promise<ActionResult<Options>>,
  ask: (webAuthn: WebAuthn, optionsJSON: Options) => Promise<unknown>,
  finish: (response: never) => Promise<ActionResult<Data>>,
  cancelledMessage: string,
): Promise<ActionResult<Data>> {
  const [webAuthn, challenge] = await Promise.all([import("@simplewebauthn/browser"), begin()]);
  if (challenge.problem) return challenge;
  // Browsers do not say whether the person cancelled or has no passkey.
  const response = await ask(webAuthn, challenge.data).catch(() => undefined);
  return response
    ? finish(response as never)
    : { problem: { code: "BAD_REQUEST", status: 400, message: cancelledMessage } };
}
