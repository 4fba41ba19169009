import { createHmac, randomUUID } from "node:crypto";
import { withConnection } from "@roster/cli/postgres/connection";
import { ORIGIN, restClient } from "@roster/testing/http";
import { createCast, visitor } from "@roster/testing/people";

import { expect, inject, test } from "vitest";
import { handleHealth } from "./health";
import { handleRest } from "./rest";

const { team, owner, outsider } = await createCast();
const token = owner.headers.authorization.slice("Bearer ".length);
const signed = `${token}.${createHmac("sha256", process.env.AUTH_SECRET).update(token).digest("base64")}`;
const cookie = `better-auth.session_token=${encodeURIComponent(signed)}`;
const create = async (headers) =>
  (await restClient(headers).post("/organizations", { name: "New" })).outcome;

test("a write with the cookie needs our own origin; a read does not", async () => {
  expect(await create({ cookie, origin: ORIGIN })).toBe("ok");
  for (const origin of ["https://other.example", "http://localhost:3001", "null"]) {
    expect(await create({ cookie, origin })).toBe("403 FORBIDDEN");
  }
  expect(await create({ cookie })).toBe("403 FORBIDDEN");
  expect((await restClient({ cookie }).get("/me")).outcome).toBe("ok");
});

test("a made-up bearer token does not get the cookie past the origin check", async () => {
  for (const authorization of ["Bearer nonsense", "Bearer a.b"]) {
    expect(await create({ cookie, authorization, origin: "https://other.example" })).toBe(
      "401 UNAUTHORIZED",
    );
  }
});

test("a credential in the query string counts for nothing", async () => {
  expect((await visitor.get(`/me?token=${token}&access_token=${token}`)).outcome).toBe(
    "401 UNAUTHORIZED",
  );
});

test("to an outsider, an organization answers exactly like one that does not exist", async () => {
  const { body } = await outsider.get(team.path);
  expect(body.code).toBe("ORG_NOT_FOUND");
  for (const id of [randomUUID(), "%00", "x".repeat(300)])
    expect((await outsider.get(`/organizations/${id}`)).body).toEqual(body);
});

test("unknown routes and unreadable bodies get the usual JSON error", async () => {
  expect((await owner.get("/nothing")).outcome).toBe("404 NOT_FOUND");
  expect((await owner.get("/organizations/%E0%A4%A")).status).toBeLessThan(500);
  for (const body of ["{not json", "[]", "null", '"text"']) {
    expect((await owner.post("/organizations", body)).outcome).toBe("400 BAD_REQUEST");
  }
});

test("an endless body is refused at the limit, which the answer names", async () => {
  let bytesRead = 0;
  const body = new ReadableStream({
    pull(controller) {
      bytesRead += 65_536;
      controller.enqueue(new Uint8Array(65_536));
    },
  });
  const response = await handleRest(
    new Request(`${ORIGIN}/api/v1/organizations`, {
      method: "POST",
      headers: owner.headers,
      body,
      duplex: "half",
    }),
  );
  expect(await response.json()).toMatchObject({
    code: "PAYLOAD_TOO_LARGE",
    message: expect.stringContaining("1 MB"),
  });
  expect(bytesRead).toBeLessThan(2 * 2 ** 20);
});

test("while the database is away the answer is 503, not 401, and the app recovers", async () => {
  const database = new URL(process.env.DATABASE_URL).pathname.slice(1);
  const health = async () => (await handleHealth(new Request(`${ORIGIN}/api/health`))).status;
  await withConnection(inject("postgres").superuserUrl, async (server) => {
    await server.query(`ALTER DATABASE ${database} CONNECTION LIMIT 0`);
    await server.query(
      "SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE datname = $1",
      [database],
    );
    expect(await health()).toBe(503);
    expect((await owner.get(team.path)).outcome).toBe("503 SERVICE_UNAVAILABLE");
    await server.query(`ALTER DATABASE ${database} CONNECTION LIMIT -1`);
  });
  expect([await health(), (await owner.get(team.path)).outcome]).toEqual([200, "ok"]);
});
