import { inspect } from "node:util";
import { SetupError } from "@roster/config/setup-error";

/** Progress goes to standard error, which leaves standard output to results. */
export function reportStep(text: string) {
  process.stderr.write(`• ${text}\n`);
}

export function print(text: string) {
  process.stdout.write(`${text}\n`);
}

export function reportFailure(error: unknown) {
  process.stderr.write(`✗ ${error instanceof SetupError ? error.message : inspect(error)}\n`);
}
