import { spawn } from "node:child_process";
import { once } from "node:events";
import { chownSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { connect } from "node:net";
import { tmpdir, userInfo } from "node:os";
import { dirname, join } from "node:path";
import { expect } from "@playwright/test";

const NOBODY = 65_534;

/** None of these servers runs as root. */
export const account =
  process.getuid() === 0 ? { uid: NOBODY, gid: NOBODY, username: "nobody" } : userInfo();

const listens = (port) =>
  new Promise((resolve) => {
    const socket = connect(port, "127.0.0.1", () => socket.destroy() && resolve(true));
    socket.on("error", () => resolve(false));
  });

/** A scratch folder, and servers that run from it until `close`. */
function serviceFolder() {
  const folder = mkdtempSync(join(tmpdir(), "services-"));
  chownSync(folder, account.uid, account.gid);
  const options = { cwd: folder, uid: account.uid, gid: account.gid };
  const stops = [];
  let output = "";

  function launch(program, args, env) {
    const child = spawn(program, args, {
      ...options,
      env: { PATH: process.env.PATH, ...env },
      stdio: ["ignore", "pipe", "pipe"],
    });
    for (const stream of [child.stdout, child.stderr]) {
      stream.on("data", (text) => {
        output += text;
      });
    }
    return { child, exited: once(child, "exit") };
  }

  return {
    folder,
    write(name, content) {
      const file = join(folder, name);
      mkdirSync(dirname(file), { recursive: true });
      chownSync(dirname(file), account.uid, account.gid);
      writeFileSync(file, content);
      return file;
    },
    async run(program, ...args) {
      expect((await launch(program, args).exited)[0], output).toBe(0);
    },
    async serve(port, program, args, env) {
      const { child, exited } = launch(program, args, env);
      const stop = () => child.kill() && exited;
      stops.push(stop);
      await expect.poll(async () => (await listens(port)) || output).toBe(true);
      return stop;
    },
    output: () => output,
    async close() {
      await Promise.all(stops.map((stop) => stop()));
      rmSync(folder, { recursive: true, force: true });
    },
  };
}

/** A Playwright fixture of one server for all of a file's tests. */
export const fixtureOf = (start) => [
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
  async ({}, use) => {
    const service = serviceFolder();
    try {
      await use(await start(service));
    } finally {
      await service.close();
    }
  },
  { scope: "worker", timeout: 120_000 },
];
