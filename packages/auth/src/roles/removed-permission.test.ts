import { systemDb } from "@roster/db/system";
import { createCast } from "@roster/testing/people";
import { expect, test } from "vitest";

test("a role that names a removed feature's permission can still be given, within the giver's own", async () => {
  const { team, admin, member } = await createCast();
  async function give(name, permissions) {
    const { id } = await systemDb().customRole.create({
      data: { organizationId: team.id, name, permissions },
    });
    return (await admin.patch(`${team.path}/members/${member.id}`, { customRoleIds: [id] }))
      .outcome;
  }
  expect(await give("Old", ["audit:read", "gone:manage"])).toBe("ok");
  expect(await give("Too much", ["role:define", "gone:manage"])).toBe("403 FORBIDDEN");
});
