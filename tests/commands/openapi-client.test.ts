import { join } from "node:path";
import { ERROR_STATUS } from "@roster/auth/errors/app-error";
import { findFreePort } from "@roster/cli/ports";
import { isInstalled } from "@roster/config/features";
import { runCommand } from "@roster/testing/app-process";
import { createUser } from "@roster/testing/people";
import { startResendServer } from "@roster/testing/resend-server";
import { scratchFolder } from "@roster/testing/scratch-copy";
import { generateApi } from "swagger-typescript-api";
import { expect, onTestFinished, test } from "vitest";

test("a client generated from the served document drives the real server", async () => {
  const [port, folder] = [await findFreePort(), scratchFolder()];
  const resend = await startResendServer();
  onTestFinished(() => resend.close());
  const { DATABASE_URL, AUTH_SECRET } = process.env;
  const app = runCommand(["start"], {
    PORT: port,
    DATA_DIR: folder,
    DATABASE_URL,
    AUTH_SECRET,
    RESEND_API_KEY: "re_test",
    RESEND_BASE_URL: resend.url,
  });
  onTestFinished(() => app.stop());
  await app.ready();

  const spec = await (await fetch(`http://localhost:${port}/api/v1/openapi.json`)).json();
  expect(spec.openapi).toMatch(/^3\.1\./);
  expect(spec.components.schemas.Problem.properties.code.enum).toEqual(Object.keys(ERROR_STATUS));
  await generateApi({
    spec,
    output: folder,
    fileName: "client.ts",
    silent: true,
    moduleNameFirstTag: true,
    unwrapResponseData: true,
  });
  const { Api } = await import(join(folder, "client.ts"));
  const clientFor = (headers) => new Api({ baseApiParams: { headers } });

  const ana = clientFor((await createUser("Ana")).headers);
  const { id } = await ana.organizations.organizationsCreate({ name: "Generated" });
  const { rows } = await ana.invitations.invitationsImport(id, {
    file: new File(["bo@example.com"], "list.txt"),
    dryRun: true,
  });
  expect(rows).toMatchObject([{ outcome: "invited" }]);
  expect((await ana.members.membersList(id, { q: "ana", limit: 1 })).items).toMatchObject([
    { role: "owner" },
  ]);

  if (!isInstalled("api-keys")) return;
  const { key } = await ana.apiKeys.apiKeysCreate(id, {
    name: "Robot",
    permissions: ["audit:read"],
  });
  const robot = clientFor({ authorization: `Bearer ${key}` });
  expect((await robot.audit.auditList(id, {})).items[0].action).toBe("apiKey.create");
  await expect(robot.members.membersList(id, {})).rejects.toMatchObject({
    status: 403,
    error: { code: "API_KEY_AUTH_FORBIDDEN" },
  });
});
