import { type Check, failure } from "./check";
import type { Env } from "./env";

const MARKS = { ok: "✓", warning: "!", failure: "✗", skipped: "–" };
const TIME_LIMIT_SECONDS = 60;

function secretsIn(settings: Env) {
  const values = Object.entries(settings).flatMap(([name, value]) => {
    if (typeof value !== "string") return [];
    if (/SECRET|KEY/.test(name)) return value;
    const password = URL.canParse(value) ? new URL(value).password : "";
    return [password, new URLSearchParams(`p=${password.replaceAll("+", "%2B")}`).get("p") ?? ""];
  });
  return values.filter(Boolean).sort((a, b) => b.length - a.length);
}

/** Providers quote a key back in their refusals, whole or with its middle starred. */
function withoutSecrets(text: string, settings: Env) {
  const escaped = secretsIn(settings).map((secret) => secret.replace(/[^\w\s]/g, "\\$&"));
  const pattern = [
    ...escaped.map((secret) => `(?<![A-Za-z0-9])${secret}(?![A-Za-z0-9])`),
    "\\S*\\*{3}\\S*",
  ];
  return text.replace(new RegExp(pattern.join("|"), "g"), "[hidden]");
}

function reasonOf(error: unknown): string {
  const { message, code, cause } = error as NodeJS.ErrnoException;
  return message === "fetch failed" ? reasonOf(cause) : message || String(code);
}

async function findingOf({ run, cure = "" }: Check, settings: Env) {
  let timer: NodeJS.Timeout | undefined;
  const tooLate = new Promise<never>((_, reject) => {
    timer = setTimeout(
      reject,
      TIME_LIMIT_SECONDS * 1000,
      new Error(`No answer in ${TIME_LIMIT_SECONDS} s`),
    );
  });
  try {
    return await Promise.race([run(), tooLate]);
  } catch (error) {
    return failure(
      `${withoutSecrets(reasonOf(error), settings).trim().slice(0, 400).replace(/\.?$/, ".")} ${cure}`,
    );
  } finally {
    clearTimeout(timer);
  }
}

/** Runs them side by side, prints a line for each in order, and returns whether none failed. */
export async function runChecks(checks: Check[], settings: Env) {
  let isHealthy = true;
  for (const [name, found] of checks.map(
    (check) => [check.name, findingOf(check, settings)] as const,
  )) {
    const { level, text } = await found;
    isHealthy &&= level !== "failure";
    const line = text.replace(/\s+/g, " ").trim();
    process.stdout.write(`${MARKS[level]} ${name.padEnd(15)} ${line}\n`);
  }
  return isHealthy;
}
