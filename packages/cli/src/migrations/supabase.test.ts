import { once } from "node:events";
import { connect, createServer } from "node:net";
import { createDatabase, sql } from "@roster/testing/database";
import { expect, onTestFinished, test } from "vitest";
import { withConnection } from "../postgres/connection";
import { applyMigrations } from "./apply";

/** Older Supabase servers crash when a role is granted to the keyword rather than to a name. */
async function behindCrashingServer(url) {
  const { hostname, port } = new URL(url);
  const server = createServer((client) => {
    const postgres = connect(Number(port), hostname);
    client.on("data", (bytes) => {
      if (/GRANT \w+ TO (CURRENT|SESSION)_(USER|ROLE)/i.test(bytes.toString())) client.destroy();
      else postgres.write(bytes);
    });
    client.on("error", () => {}).on("close", () => postgres.destroy());
    postgres.on("error", () => {}).pipe(client);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  return Object.assign(new URL(url), { port: server.address().port }).href;
}

test("the migrations grant the tenant role by name", async () => {
  const url = await createDatabase();
  await applyMigrations(await behindCrashingServer(url));
  await withConnection(url, (connection) => connection.query("SET ROLE app_tenant"));
});

test("nothing in public is open to Supabase's data API, whose role gets every right there", async () => {
  const url = await createDatabase();
  await applyMigrations(url);

  const reachable = await sql(
    `SELECT relname AS name FROM pg_class
       WHERE relnamespace = 'public'::regnamespace AND relkind IN ('r', 'p', 'v', 'm')
         AND NOT relrowsecurity
     UNION SELECT tablename FROM pg_policies
       WHERE schemaname = 'public' AND permissive = 'PERMISSIVE' AND roles <> '{app_tenant}'
     UNION SELECT proname FROM pg_proc WHERE pronamespace = 'public'::regnamespace AND prosecdef`,
    [],
    url,
  );
  expect(reachable).toEqual([]);
});
