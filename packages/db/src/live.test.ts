import { randomUUID } from "node:crypto";
import { expect, onTestFinished, test } from "vitest";
import { announce, subscribe } from "./live";
import { systemDb } from "./system";

test("a change reaches an audience of any size", async () => {
  const heard = [];
  onTestFinished(
    await subscribe({ organizationId: "one", onChange: (each) => heard.push(each), onEnd() {} }),
  );
  const ids = (count) => Array.from({ length: count }, () => randomUUID().padEnd(64, "x"));
  const audience = { userIds: ids(450), groupIds: ids(120), orPermission: "audit:read" };
  await systemDb().$transaction((db) =>
    announce(db, { organizationId: "one", topics: ["member"], audience }),
  );

  for (const list of ["userIds", "groupIds"])
    await expect.poll(() => heard.flatMap((each) => each.audience[list])).toEqual(audience[list]);
  for (const each of heard)
    expect(each).toMatchObject({ topics: ["member"], audience: { orPermission: "audit:read" } });
});
