import { expect, test } from "vitest";
import { findFreePort, listenFailure } from "./ports";

test("a free port is given once, and is none that the system could give to another server meanwhile", async () => {
  const ports = await Promise.all(Array.from({ length: 300 }, findFreePort));
  expect(new Set(ports).size).toBe(ports.length);
  expect(Math.max(...ports)).toBeLessThan(32_768);
  expect(await listenFailure(ports[0])).toBeUndefined();
});
