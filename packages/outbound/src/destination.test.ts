/** Pure checks: nothing here opens a connection. */
import fc from "fast-check";
import { expect, test } from "vitest";
import { isAllowedDestination } from "./destination";

test.each([
  "127.0.0.1",
  "127.9.9.9",
  "0.0.0.0",
  "10.1.2.3",
  "172.16.0.1",
  "172.31.255.255",
  "192.168.1.1",
  "169.254.1.1",
  "100.64.0.1",
  "198.18.0.1",
  "224.0.0.1",
  "255.255.255.255",
  "::",
  "::1",
  "fe80::1",
  "fc00::1",
  "fec0::1",
  "ff02::1",
  "::ffff:10.0.0.1",
  "::7f00:1",
  "64:ff9b::a00:1",
  "2002:7f00:1::",
  "2001::1",
  "localhost",
  "",
])("%j is refused", (address) => expect(isAllowedDestination(address, [])).toBe(false));

test.each(["93.184.216.34", "172.32.0.1", "2606:2800:220:1::1"])("%s is public", (address) => {
  expect(isAllowedDestination(address, [])).toBe(true);
});

test("configuration opens exactly the ranges that it names", () => {
  const verdicts = ["10.1.0.9", "10.2.0.9", "::1", "127.0.0.1"].map((address) =>
    isAllowedDestination(address, ["10.1.0.0/16", "::1"]),
  );
  expect(verdicts).toEqual([true, false, true, false]);
});

test("writing an IPv4 address as IPv6 never changes the verdict", () => {
  fc.assert(
    fc.property(
      fc.ipV4(),
      (address) =>
        isAllowedDestination(`::ffff:${address}`, []) === isAllowedDestination(address, []),
    ),
    { seed: 7, numRuns: 2000 },
  );
});
