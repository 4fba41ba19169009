import { randomInt } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:net";
import { SetupError } from "@roster/config/setup-error";

export const LOOPBACK = "127.0.0.1";

async function tryListening(port: number, host: string) {
  const server = createServer().listen(port, host);
  await once(server, "listening");
  await once(server.close(), "close");
}

const given = new Set<number>();

/** Below the ports that the system hands out, which it could give to another before we listen. */
export async function findFreePort() {
  let failure: string | undefined;
  for (let attempt = 0; attempt < 100; attempt++) {
    const port = randomInt(20_000, 30_000);
    if (given.has(port)) continue;
    given.add(port);
    failure = await listenFailure(port);
    if (!failure) return port;
  }
  throw new SetupError(`Found no free port on ${LOOPBACK} (${failure}).`);
}

/** The system's error code, or undefined when the port can be had. */
export function listenFailure(port: number, host = LOOPBACK) {
  return tryListening(port, host).then(
    () => undefined,
    (error: NodeJS.ErrnoException) => error.code,
  );
}

export async function assertPortFree(port: number, host: string) {
  const failure = await listenFailure(port, host);
  // Browsers try ::1 first for "localhost", so a server there would answer in our place.
  if (failure === "EADDRINUSE" || (await listenFailure(port, "::1")) === "EADDRINUSE") {
    throw new SetupError(`Port ${port} is in use. Stop what uses it, or set PORT to another.`);
  }
  if (failure) throw new SetupError(`Cannot listen on ${host}:${port} (${failure}). Check PORT.`);
}
