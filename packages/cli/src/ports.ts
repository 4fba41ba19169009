import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import { SetupError } from "@roster/config/setup-error";

export const LOOPBACK = "127.0.0.1";

async function tryListening(port: number, host: string) {
  const server = createServer().listen(port, host);
  await once(server, "listening");
  const address = server.address() as AddressInfo;
  await once(server.close(), "close");
  return address.port;
}

export function findFreePort() {
  return tryListening(0, LOOPBACK);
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
