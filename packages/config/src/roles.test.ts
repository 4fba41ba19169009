import { expect, test } from "vitest";
import { config } from "../roster.config";
import { PERMISSIONS, permissionsOf, ROLES } from "./roles";

test("the owner ranks highest and holds every permission", () => {
  expect([ROLES[0], permissionsOf("owner")]).toEqual(["owner", PERMISSIONS]);
});

test("each role holds all that a lower one does, so granting it grants nothing one lacks", () => {
  for (const [index, role] of ROLES.entries()) {
    expect(Number.isInteger(config.roles[role].rank)).toBe(true);
    expect(permissionsOf(role)).toEqual(
      expect.arrayContaining(permissionsOf(ROLES[index + 1] ?? role)),
    );
  }
});
