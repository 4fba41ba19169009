import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { SetupError } from "@roster/config/setup-error";
import { pollUntil } from "../poll";
import { findFreePort, LOOPBACK, listenFailure } from "../ports";
import { commandLineOf } from "../processes/inspect";
import { hasKeeper, keep } from "../processes/keeper";
import { randomSecret, readOrCreate } from "../settings";
import { ensureCluster, loadBinaries, SUPERUSER } from "./cluster";
import { connectionFailure } from "./connection";
import { chooseLauncher, type Launcher } from "./launcher";
import { pgCtl, startDirectly, startWithPgCtl } from "./server";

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
  const [savedPort] = readLines(files.port);
  const wantedPort = savedPort ?? `${await findFreePort()}`;
  const port = readOrCreate(files.port, () => wantedPort);
  const password = readOrCreate(files.password, randomSecret);
  return `postgresql://${SUPERUSER}:${password}@${LOOPBACK}:${port}/postgres`;
}

const serverPid = (files: Files) => Number(readLines(files.serverPid)[0]);

/** The id may have gone to another program or instance since. pg_ctl quotes the path, and turns its slashes. */
function isOurServer(pid: number, { cluster }: Files) {
  const plain = (text: string) =>
    text.replaceAll('"', "").replaceAll("\\", "/").replace(/ +/g, " ");
  const commandLine = plain(commandLineOf(pid)).replace("postgres.exe ", "postgres ");
  return commandLine.includes(`postgres -D ${plain(cluster)} -p `);
}

async function clearAfterCrash(files: Files, launcher: Launcher) {
  const orphan = serverPid(files);
  if (isOurServer(orphan, files)) {
    await pgCtl(launcher, "stop", "-W", "-D", files.cluster, "-m", "fast");
    if (!(await pollUntil(() => commandLineOf(orphan) === "", 30))) {
      throw new SetupError(`An earlier Postgres (process ${orphan}) does not stop.`);
    }
  }
  rmSync(files.serverPid, { force: true });
}

/** Starts the Postgres in `dataDir`, or shares it when another command is running it. */
export async function startEmbeddedPostgres(
  dataDir: string,
  start = process.platform === "win32" ? startWithPgCtl : startDirectly,
) {
  const files = filesIn(dataDir);
  let url = await embeddedUrl(dataDir);
  const isReady = async () => !(await connectionFailure(url));

  if (hasKeeper(files.keeperPid))
    await pollUntil(async () => !hasKeeper(files.keeperPid) || isReady(), 60);
  if (hasKeeper(files.keeperPid)) return { url, stop: async () => {} };
  keep(files.keeperPid);

  const { postgres } = await loadBinaries();
  const launcher = chooseLauncher(postgres, dataDir);
  await ensureCluster(files.cluster, new URL(url).password, launcher);
  await clearAfterCrash(files, launcher);
  if (await listenFailure(Number(new URL(url).port))) {
    rmSync(files.port);
    url = await embeddedUrl(dataDir);
  }

  const { cluster, log } = files;
  const server = await start({
    launcher,
    cluster,
    log,
    port: new URL(url).port,
    serverPid: () => serverPid(files),
  });
  let hasExited = false;
  void server.exited.then(() => {
    hasExited = true;
  });
  if (!(await pollUntil(async () => hasExited || isReady(), 120)) || hasExited) {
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
