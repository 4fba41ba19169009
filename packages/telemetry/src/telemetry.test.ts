import { context, diag, trace } from "@opentelemetry/api";
import { handleBrowserError } from "@roster/api/browser-errors";
import { env } from "@roster/config/env";
import { isInstalled } from "@roster/config/features";
import { log } from "@roster/config/log";
import { inSpan, telemetry } from "@roster/config/telemetry";
import { systemDb } from "@roster/db/system";
import { enqueue } from "@roster/jobs";
import { platform } from "@roster/platform/router";
import { startCollector } from "@roster/testing/counterparts/collector";
import { sql } from "@roster/testing/database";
import { createPlatformAdmin } from "@roster/testing/delegates";
import { ORIGIN } from "@roster/testing/http";
import { startLocalServer } from "@roster/testing/local-server";
import { logLines } from "@roster/testing/logs";
import { createCast, newEmail } from "@roster/testing/people";
import { withSettings } from "@roster/testing/settings";
import { useMail } from "@roster/testing/worker";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { telemetryCheck } from "./doctor";
import { startTelemetry } from "./start";

const collector = await startCollector();
env().OTEL_EXPORTER_OTLP_ENDPOINT = collector.url;
// The timer outlives this file, and would post to whichever server gets the collector's port.
env().OTEL_METRIC_EXPORT_INTERVAL = 86_400_000;
startTelemetry("web");
afterAll(() => {
  // They are the process's, which the next file shares.
  for (const api of [trace, context, diag]) api.disable();
  return collector.close();
});
const mail = await useMail();
const { team, owner, member } = await createCast();

async function exported(name) {
  await mail.drain();
  await telemetry().flush();
  return collector.spans.findLast((span) => span.name === name);
}

test.runIf(isInstalled("webhooks"))(
  "a job that a trigger queues is in the trace of its cause",
  async () => {
    withSettings({ OUTBOUND_ALLOWED_RANGES: ["127.0.0.1"] });
    const receiver = await startLocalServer(() => ({ json: {} }));
    onTestFinished(receiver.close);
    await owner.post(`${team.path}/webhooks`, { url: receiver.url, events: ["group.create"] });
    await owner.post(`${team.path}/groups`, { name: "Design" });
    const path = collector.pathTo(await exported("job deliver_webhook"));
    expect(path[0]).toBe("use case POST /organizations/{organizationId}/groups");
  },
);

test("a job gets its payload as it was queued, outside a transaction too, and others get no trace", async () => {
  const payloads = [{}, { text: "a\0{b" }, [1], "text"];
  const tomorrow = new Date(Date.now() + 86_400_000);
  async function queue(name) {
    for (const payload of payloads) await enqueue(systemDb(), { name }, [payload], tomorrow);
  }
  await inSpan("queueing", () => queue("traced"));
  await queue("untraced");
  const stored = async (name) =>
    (
      await sql(
        `SELECT payload FROM graphile_worker._private_jobs JOIN graphile_worker._private_tasks task ON task.id = task_id
       WHERE identifier = $1 ORDER BY _private_jobs.id`,
        [name],
      )
    ).map(({ payload }) => payload);
  const _trace = expect.stringMatching(/^00-\w{32}-\w{16}-01$/);
  expect(await stored("traced")).toEqual([{ _trace }, { _trace, text: "a\0{b" }, [1], "text"]);
  expect(await stored("untraced")).toEqual(payloads);
});

test("a refusal is an outcome, and a fault is an error with its stack but not its message", async () => {
  await member.post(`${team.path}/invitations`, { email: newEmail(), role: "member" });
  const refused = await exported("use case POST /organizations/{organizationId}/invitations");
  expect([refused.attributes.outcome, refused.status.code, refused.events]).toEqual([
    "FORBIDDEN",
    0,
    [],
  ]);

  await inSpan("failing", async () => {
    log().warn("Inside");
    throw new RangeError(`No ${owner.email}\n    at secret (words.js:1:1)`);
  }).catch(() => {});
  const failed = await exported("failing");
  expect(failed.status.code).toBe(2);
  expect(JSON.stringify(failed.events)).toMatch(/RangeError.*telemetry\.test\.ts/);
  expect(collector.bodies.join()).not.toMatch(/example\.com|secret/);
  expect(JSON.parse(logLines.findLast((line) => line.includes("Inside"))).traceId).toBe(
    failed.traceId,
  );
});

test("what the database or the configuration refuses is no fault either", async () => {
  await owner.post("/organizations", { name: "Again", slug: team.slug });
  const { attributes, status } = await exported("use case POST /organizations");
  expect([attributes.outcome, status.code]).toEqual(["SLUG_TAKEN", 0]);
  const root = await createPlatformAdmin();
  await root.call(platform.removeFromWaitlist, { id: team.id });
  const missing = await exported("use case platform.removeFromWaitlist");
  expect([missing.attributes.outcome, missing.status.code]).toEqual(["NOT_FOUND", 0]);
});

test("a failed job's message is in the log under its trace's id", async () => {
  await sql("SELECT FROM graphile_worker.add_job('send_mail', '{}', max_attempts => 1)");
  const { traceId, status } = await exported("job send_mail");
  expect(status.code).toBe(2);
  expect(JSON.parse(logLines.findLast((line) => line.includes(traceId)))).toMatchObject({
    job: "send_mail",
    err: { message: expect.any(String) },
  });
});

test("a library's span leaves without its name, attributes, status text or events", async () => {
  const span = trace
    .getTracer("some-library")
    .startSpan("GET /join/hidden", { attributes: { url: "hidden" } });
  span.addEvent("hidden").setStatus({ code: 2, message: "hidden" }).end();
  expect(await exported("some-library")).toMatchObject({ status: { code: 2 } });
  expect(collector.bodies.join()).not.toContain("hidden");
});

test("a browser's report is logged without anything that could be a token, an address or a slug", async () => {
  const post = (body, origin = ORIGIN) =>
    handleBrowserError(
      new Request(`${ORIGIN}/api/browser-errors`, {
        method: "POST",
        headers: { origin },
        body: JSON.stringify(body),
      }),
    );
  const logged = async (report) => {
    expect((await post({ frames: [], ...report })).status).toBe(204);
    const { type, page, frames } = JSON.parse(
      logLines.findLast((line) => line.includes("A browser failed")),
    );
    return { type, page, frames };
  };
  const frames = ["/_next/static/chunks/a1.js?token=x:3:14", "ana@example.com:1:1"];
  expect(await logged({ type: "TypeError", page: "/org/acme/settings/roles", frames })).toEqual({
    type: "TypeError",
    page: "/org/*/settings/roles",
    frames: ["/_next/static/chunks/a1.js:3:14"],
  });
  expect(await logged({ type: "AnaError", page: "/join/abc" })).toMatchObject({
    type: "Error",
    page: "/join/*",
  });
  expect((await logged({ page: "/account/confirm-email/abc" })).page).toBe(
    "/account/confirm-email/*",
  );
  expect((await post({ page: "/", frames: [] }, "https://other.example")).status).toBe(403);
  expect((await post("rubbish")).status).toBe(400);
});

test("the doctor passes a collector that takes traces, and fails a wrong path or key", async () => {
  expect((await telemetryCheck.run()).level).toBe("ok");
  const guarded = await startCollector({ authorization: "Bearer key" });
  onTestFinished(guarded.close);
  withSettings({ OTEL_EXPORTER_OTLP_ENDPOINT: guarded.url });
  await expect(telemetryCheck.run()).rejects.toThrow(/Unauthorized/);
  env().OTEL_EXPORTER_OTLP_ENDPOINT = `${collector.url}/v1/traces`;
  await expect(telemetryCheck.run()).rejects.toThrow(/Not Found/);
});
