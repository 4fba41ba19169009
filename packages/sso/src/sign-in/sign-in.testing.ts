import { randomUUID } from "node:crypto";
import { handleSso } from "@roster/api/sso";
import { env } from "@roster/config/env";
import { startDnsServer } from "@roster/testing/counterparts/dns-server";
import { ORIGIN, restClient } from "@roster/testing/http";
import { createCast, visitor } from "@roster/testing/people";
import { afterAll } from "vitest";
import { beginSso, beginSsoTest } from "./begin";

/** Serves DNS for this test file. Returns how to make a team with a proved domain. */
export async function useProvedTeams() {
  const dns = await startDnsServer();
  Object.assign(env(), { DNS_SERVERS: [dns.address], OUTBOUND_ALLOWED_RANGES: ["127.0.0.1"] });
  afterAll(() => dns.close());

  return async () => {
    const { team, owner, admin } = await createCast();
    const domain = `${randomUUID()}.test`;
    const email = `sam@${domain}`;
    const { id, record } = (await owner.post(`${team.path}/sso/domains`, { domain })).body;
    dns.records.set(record.name, record.value);
    await owner.post(`${team.path}/sso/domains/${id}/verify`);

    async function signIn(provider, says) {
      const { url, browser } = (await visitor.call(beginSso, { email })).body;
      return follow(provider.answer(url, says), { sso_browser: browser });
    }

    async function runTest(provider, says, reader = owner) {
      const begun = await owner.call(beginSsoTest, { organizationId: team.id, next: "/back" });
      const { url } = await follow(
        provider.answer(begun.body.url, says),
        { sso_browser: begun.body.browser },
        owner.headers,
      );
      return reader.get(`${team.path}/sso/tests/${url.searchParams.get("report")}`);
    }

    return { team, owner, admin, domain, email, signIn, runTest };
  };
}

/** Follows redirects for as long as they stay in /api/sso, with the cookies that a browser would keep. */
export async function follow(answer, jar = {}, headers = {}) {
  const cookie = () =>
    Object.entries(jar)
      .map((pair) => pair.join("="))
      .join("; ");
  const { acsUrl, ...form } = answer;
  let request = acsUrl
    ? new Request(acsUrl, { method: "POST", body: new URLSearchParams(form) })
    : new Request(answer);
  for (;;) {
    const response = await handleSso(request);
    for (const line of response.headers.getSetCookie()) {
      const [, name, value] = /^(.*?)=([^;]*)/.exec(line);
      jar[name] = value;
    }
    const url = new URL(response.headers.get("location") ?? `/${response.status}`, ORIGIN);
    if (!url.pathname.startsWith("/api/sso")) {
      const me = () => restClient({ cookie: cookie() }).get("/me");
      const ended =
        url.searchParams.get("error") ??
        url.searchParams.get("test") ??
        (await me()).body.user?.email;
      return { url, ended, jar, me };
    }
    request = new Request(url, { headers: { ...headers, cookie: cookie() } });
  }
}
