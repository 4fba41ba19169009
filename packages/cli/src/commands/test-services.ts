import { existsSync } from "node:fs";
import { SetupError } from "@roster/config/setup-error";
import { canUseApt, installFromDebian } from "../debian";
import { runPlaywright } from "../playwright";
import { reportStep } from "../report";
import { forgetSettings } from "../settings";
import build from "./build";

const PACKAGES = [
  "simplesamlphp",
  "php-cli",
  "php-xml",
  "php-mbstring",
  "exim4-daemon-light",
  "swift-proxy",
  "swift-account",
  "swift-container",
  "swift-object",
  "memcached",
];

async function ensureCounterparts() {
  const missing = PACKAGES.filter(
    (name) =>
      !["", ":amd64", ":arm64"].some((arch) =>
        existsSync(`/var/lib/dpkg/info/${name}${arch}.md5sums`),
      ),
  );
  if (missing.length === 0) return;
  const advice = `apt-get install --no-install-recommends ${missing.join(" ")}`;
  // Installing would start a mail server and replace the machine's own, so only a throwaway one is spared the asking.
  if (!canUseApt() || !existsSync("/usr/sbin/policy-rc.d"))
    throw new SetupError(`This needs Debian's packages: ${advice}`);
  reportStep(`Installing ${missing.join(", ")}`);
  await installFromDebian("--no-install-recommends", ...missing);
}

export default async function testServices(filters: string[]) {
  forgetSettings();
  await ensureCounterparts();
  await build();
  await runPlaywright("--config", "tests/services", ...filters);
}
