import { SetupError } from "@roster/config/setup-error";
import { ROOT } from "./paths";
import { exitWhenAsked, shutDown } from "./processes/shutdown";
import { reportFailure } from "./report";

type Command = { default: (args: string[]) => Promise<void> };

// Loaded on demand: some import the Prisma client, which others must generate first.
const COMMANDS: Record<string, () => Promise<Command>> = {
  dev: () => import("./commands/dev"),
  build: () => import("./commands/build"),
  start: () => import("./commands/start"),
  test: () => import("./commands/test"),
  "test:cluster": () => import("./commands/test-cluster"),
  bench: () => import("./commands/bench"),
  typecheck: () => import("./commands/typecheck"),
  generate: () => import("./commands/generate"),
  remove: () => import("./commands/remove"),
  job: () => import("./commands/job"),
  "test:starter": () => import("./commands/test-starter"),
  "test:services": () => import("./commands/test-services"),
  doctor: () => import("./commands/doctor"),
  "secret:reseal": () => import("./commands/secret-reseal"),
  "admin:grant": () => import("./commands/admin-grant"),
  "db:url": () => import("./commands/db-url"),
  "db:seed": () => import("./commands/db-seed"),
  "db:move": () => import("./commands/db-move"),
  "db:migrate": () => import("./commands/db-migrate"),
  "db:migrate:dev": () => import("./commands/db-migrate-dev"),
  "db:rules": () => import("./commands/db-rules"),
  "diagrams:build": () => import("./commands/diagrams-build"),
};

export async function main([name = "", ...args]: string[], launcherPid: number) {
  process.chdir(ROOT);
  Object.assign(process.env, {
    NEXT_TELEMETRY_DISABLED: "1",
    TURBO_TELEMETRY_DISABLED: "1",
    CHECKPOINT_DISABLE: "1",
  });
  exitWhenAsked(launcherPid);
  try {
    const load = COMMANDS[name];
    if (!load) throw new SetupError(`Commands: ${Object.keys(COMMANDS).join(", ")}`);
    await (await load()).default(args);
    await shutDown(0);
  } catch (error) {
    await shutDown(1, () => reportFailure(error));
  }
}
