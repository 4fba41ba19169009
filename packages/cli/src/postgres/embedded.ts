import { closeSync, existsSync, openSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { SetupError } from "@roster/config/setup-error";
import { pollUntil } from "../poll";
import { findFreePort, LOOPBACK, listenFailure } from "../ports";
import { startChild } from "../processes/child";
import { commandLineOf } from "../processes/inspect";
import { randomSecret, readOrCreate } from "../settings";
import { ensureCluster, loadBinaries, SUPERUSER } from "./cluster";
import { connectionFailure } from "./connection";
import { chooseLauncher, launch } from "./launcher";

const filesIn = (dataDir: string) => ({
  cluster: join(dataDir, "postgres"),
  serverPid: join(dataDir, "postgres/postmaster.pid"),
  keeperPid: join(dataDir, "postgres-keeper"),
  password: join(dataDir, "postgres-password"),
  port: join(dataDir, "postgres-port"),
  log: join(dataDir, "postgres.log"),
});
type Files = ReturnType<typeof filesIn>;

const readLines = (file: string) =>
  existsSync(file) ? readFileSync(file, "utf8").split("\n") : [];

/** The port is kept between runs, so that a saved connection in a database tool keeps working. */
export async function embeddedUrl(dataDir: string) {
  const files = filesIn(dataDir);
  const freePort = await findFreePort();
  const port = readOrCreate(files.port, () => `${freePort}`);
  const password = readOrCreate(files.password, randomSecret);
  return `postgresql://${SUPERUSER}:${password}@${LOOPBACK}:${port}/postgres`;
}

function runningServerPid(files: Files) {
  const pid = Number(readLines(files.serverPid)[0]);
  return /postgres(\.exe"?)? -D /.test(commandLineOf(pid)) ? pid : undefined;
}

/** Whether the command that started the server is still there to stop it. */
function hasKeeper(files: Files) {
  const [pid, commandLine] = readLines(files.keeperPid);
  return Boolean(commandLine) && commandLineOf(Number(pid)) === commandLine;
}

async function clearAfterCrash(files: Files) {
  const orphan = runningServerPid(files);
  // The id may have gone to another instance's server since, which is not ours to stop.
  if (orphan && commandLineOf(orphan).includes(`-D ${files.cluster} -p `)) {
    process.kill(orphan, "SIGINT");
    if (!(await pollUntil(() => commandLineOf(orphan) === "", 30))) {
      throw new SetupError(`An earlier Postgres (process ${orphan}) does not stop.`);
    }
  }
  rmSync(files.serverPid, { force: true });
}

/** Starts the Postgres in `dataDir`, or shares it when another command is running it. */
export async function startEmbeddedPostgres(dataDir: string) {
  const files = filesIn(dataDir);
  let url = await embeddedUrl(dataDir);
  const isReady = async () => !(await connectionFailure(url));

  if (hasKeeper(files)) await pollUntil(async () => !hasKeeper(files) || isReady(), 60);
  if (hasKeeper(files)) return { url, stop: async () => {} };
  writeFileSync(files.keeperPid, `${process.pid}\n${commandLineOf(process.pid)}`);

  const { postgres } = await loadBinaries();
  const launcher = chooseLauncher(postgres, dataDir);
  await ensureCluster(files.cluster, new URL(url).password, launcher);
  await clearAfterCrash(files);
  if (await listenFailure(Number(new URL(url).port))) {
    rmSync(files.port);
    url = await embeddedUrl(dataDir);
  }

  const { command, options } = launch(
    launcher,
    postgres,
    ...["-D", files.cluster, "-p", new URL(url).port, "-h", LOOPBACK],
    ...["-c", "unix_socket_directories=", "-c", "max_connections=200"],
  );
  const log = openSync(files.log, "w", 0o600);
  const server = startChild(command, {
    ...options,
    stdio: ["ignore", log, log],
    stopSignal: "SIGINT",
  });
  closeSync(log);

  const hasExited = () => server.process.exitCode !== null || server.process.signalCode !== null;
  if (!(await pollUntil(async () => hasExited() || isReady(), 120)) || hasExited()) {
    throw new SetupError(`Postgres did not start. Its log is ${files.log}`);
  }
  return {
    url,
    exited: server.exited,
    async stop() {
      await server.stop();
      rmSync(files.keeperPid, { force: true });
    },
  };
}
