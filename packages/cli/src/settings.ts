import { randomBytes } from "node:crypto";
import { existsSync, linkSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { type Env, parseEnv } from "@roster/config/env";
import { envSchema } from "@roster/config/env-schema";
import { SetupError } from "@roster/config/setup-error";
import { ROOT } from "./paths";

/** The environment, with `.env` filling in what the shell did not set. */
export function loadSettings(): Env {
  const file = join(ROOT, ".env");
  if (existsSync(file)) process.loadEnvFile(file);
  const settings = parseEnv(process.env);
  return { ...settings, DATA_DIR: resolve(ROOT, settings.DATA_DIR) };
}

/** Tests bring their own database and mail server, and must never reach the ones in your shell. */
export function forgetSettings() {
  for (const name of Object.keys(envSchema)) delete process.env[name];
}

/** Reads a file in DATA_DIR, which `make` fills the first time. */
export function readOrCreate(file: string, make: () => string) {
  if (!existsSync(file)) {
    // Linked into place whole: neither a crash nor a second process can leave half a value.
    const draft = `${file}.${process.pid}`;
    try {
      mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
      writeFileSync(draft, make(), { mode: 0o600 });
      linkSync(draft, file);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (!existsSync(file)) throw new SetupError(`Cannot write to DATA_DIR: ${file} (${code}).`);
    }
    rmSync(draft, { force: true });
  }
  return readFileSync(file, "utf8").trim();
}

export const randomSecret = () => randomBytes(32).toString("hex");

export const secretFile = ({ DATA_DIR }: Env) => join(DATA_DIR, "auth-secret");

/** The generated secret, if a start has made one. */
export const savedSecret = (settings: Env) =>
  existsSync(secretFile(settings)) ? readOrCreate(secretFile(settings), randomSecret) : undefined;

/** What web, worker and scripts run with: the user's variables, and the ones we filled in. */
export function appEnvironment(settings: Env, databaseUrl: string) {
  return {
    DATA_DIR: settings.DATA_DIR,
    DATABASE_URL: databaseUrl,
    AUTH_SECRET: settings.AUTH_SECRET ?? readOrCreate(secretFile(settings), randomSecret),
  };
}
