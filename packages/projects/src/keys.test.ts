import { isInstalled } from "@roster/config/features";
import { createCast, createKey } from "@roster/testing/people";
import { expect, test } from "vitest";

const { team, owner } = await createCast();
const path = `${team.path}/projects`;

test.runIf(isInstalled("api-keys"))(
  "by default a key reads and writes projects, in its own name, and does nothing else",
  async () => {
    const key = await createKey(owner, team);
    const { body: project } = await key.post(path, { name: "From a program" });
    expect(project.owner).toBeNull();
    expect((await key.patch(`${path}/${project.id}`, { name: "Renamed" })).outcome).toBe("ok");
    expect((await key.patch(`${path}/${project.id}`, { visibility: "private" })).body.reason).toBe(
      "keyCannotHide",
    );
    expect((await key.delete(`${path}/${project.id}`)).outcome).toBe("ok");
    expect((await key.get(`${team.path}/audit`)).outcome).toBe("403 FORBIDDEN");
    expect((await owner.get(`${team.path}/audit`)).body.items[0]).toMatchObject({
      action: "project.delete",
      actor: { id: key.id, name: "Robot" },
    });
  },
);

test.runIf(isInstalled("api-keys"))("a key that may only read cannot write", async () => {
  const key = await createKey(owner, team, { permissions: ["project:read"] });
  expect([(await key.get(path)).outcome, (await key.post(path, { name: "x" })).outcome]).toEqual([
    "ok",
    "403 FORBIDDEN",
  ]);
});
