import { createHmac, randomBytes, randomUUID } from "node:crypto";
import { startLocalServer } from "./local-server";

export const resendError = (status, name, headers = {}, message = name) => ({
  status,
  headers,
  json: { statusCode: status, name, message },
});

const TAG = /^[\w-]{1,256}$/;
const domainOf = (address) => /@([^>]+)>?$/.exec(address)[1];

/**
 * Speaks Resend's API to the real SDK, idempotency keys included. It refuses addresses that start
 * with "refused" or "forbidden", and gives the replies queued in `script` before behaving again.
 * Setting `account`'s `key`, `mayOnlySend`, `domain`, `dailyQuota` or `perSecond` makes it refuse
 * what Resend then would.
 */
export async function startResendServer() {
  const delivered = [];
  const attempts = [];
  const script = [];
  const account = {};
  const bodiesByKey = new Map();
  const webhookSecret = `whsec_${randomBytes(24).toString("base64")}`;
  const window = { second: 0, requests: 0 };

  function isTooFast() {
    const second = Math.floor(Date.now() / 1000);
    Object.assign(window, { second, requests: window.second === second ? window.requests + 1 : 1 });
    return window.requests > account.perSecond;
  }

  function refuseCaller({ authorization }) {
    if (account.key && authorization !== `Bearer ${account.key}`)
      return resendError(401, "validation_error", {}, "API key is invalid");
    if (isTooFast()) return resendError(429, "rate_limit_exceeded", { "retry-after": "1" });
  }

  function accept(mail, key, body) {
    const domain = domainOf(mail.from);
    if (account.domain && domain !== account.domain)
      return resendError(403, "validation_error", {}, `The ${domain} domain is not verified.`);
    if (delivered.length >= account.dailyQuota) return resendError(429, "daily_quota_exceeded");
    if (mail.to.startsWith("forbidden"))
      return resendError(
        403,
        "validation_error",
        {},
        "You can only send testing emails to your own address.",
      );
    const hasBadTag = mail.tags?.some(({ name, value }) => !TAG.test(name) || !TAG.test(value));
    if (mail.to.startsWith("refused") || hasBadTag) return resendError(422, "validation_error");
    if (!bodiesByKey.has(key)) {
      bodiesByKey.set(key, body);
      delivered.push(mail);
    }
    return bodiesByKey.get(key) === body
      ? { json: { id: randomUUID() } }
      : resendError(409, "invalid_idempotent_request");
  }

  function listDomains() {
    if (account.mayOnlySend) return resendError(401, "restricted_api_key");
    const data = account.domain ? [{ name: account.domain, status: "verified" }] : [];
    return { json: { object: "list", has_more: false, data } };
  }

  const server = await startLocalServer(({ method, url, headers, body }) => {
    if (url.startsWith("/domains")) return refuseCaller(headers) ?? listDomains();
    if (method === "GET") {
      const to = new URL(url, server.url).searchParams.get("to");
      return { json: delivered.filter((mail) => !to || mail.to === to) };
    }
    if (url !== "/emails") return resendError(404, "not_found");
    const mail = JSON.parse(body);
    const key = headers["idempotency-key"] ?? randomUUID();
    attempts.push({ to: mail.to, key });
    const scripted = script.shift();
    if (!`${scripted}`.startsWith("accept, then"))
      return scripted ?? refuseCaller(headers) ?? accept(mail, key, body.toString());
    accept(mail, key, body.toString());
    return scripted === "accept, then stall" ? new Promise(() => {}) : "hang up";
  });

  /** The request by which Resend would tell what became of a mail, signed as Svix does. */
  function eventAbout({ from, to, subject, tags }, type, details = {}, at = new Date()) {
    const data = { email_id: randomUUID(), created_at: at, from, to: [to], subject, ...details };
    if (tags) data.tags = Object.fromEntries(tags.map(({ name, value }) => [name, value]));
    const body = JSON.stringify({ type, created_at: at, data });
    const [id, timestamp] = [`msg_${randomUUID()}`, Math.floor(at / 1000)];
    const signature = createHmac("sha256", Buffer.from(webhookSecret.slice(6), "base64"))
      .update(`${id}.${timestamp}.${body}`)
      .digest("base64");
    const headers = {
      "content-type": "application/json",
      "svix-id": id,
      "svix-timestamp": `${timestamp}`,
      "svix-signature": `v1,${signature}`,
    };
    return { method: "POST", headers, body };
  }

  return { ...server, delivered, attempts, script, account, webhookSecret, eventAbout };
}

export const linkIn = (mail) => mail.text.match(/https?:\/\/\S+$/m)[0];

export function invitationLinkIn(mail) {
  const url = new URL(linkIn(mail));
  return { id: url.pathname.split("/").at(-1), token: url.searchParams.get("token") };
}
