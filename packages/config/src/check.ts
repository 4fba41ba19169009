/** What `npm run doctor` runs. A feature exports its own as `checks` from `src/doctor.ts`. */
import type { Env } from "./env";

export interface Finding {
  level: "ok" | "warning" | "failure" | "skipped";
  text: string;
}

export interface Check {
  name: string;
  run(): Promise<Finding> | Finding;
  /** Added to the message of whatever `run` throws. Throw a provider's words, so that secrets are taken out. */
  cure?: string;
}

const finding = (level: Finding["level"]) => (text: string) => ({ level, text });
export const ok = finding("ok");
export const warning = finding("warning");
export const failure = finding("failure");
export const skipped = finding("skipped");

/** On a developer's machine, a missing provider is no fault. */
export const isDeployed = ({ NODE_ENV, APP_URL }: Env) =>
  NODE_ENV === "production" || !/^(localhost|127\.[\d.]+|\[::1\])$/.test(new URL(APP_URL).hostname);
