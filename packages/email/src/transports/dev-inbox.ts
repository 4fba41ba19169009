/** Mail kept as files in DATA_DIR. Not in the database, which must never hold a link's token. */
import { mkdir, readdir, readFile, rename, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { env } from "@roster/config/env";
import type { RenderedMail, Transport } from "../mail";

export interface InboxMail extends RenderedMail {
  id: string;
  receivedAt: string;
}

const inboxPath = (...parts: string[]) =>
  join(/* turbopackIgnore: true */ env().DATA_DIR, "mail", ...parts);

export const devInboxTransport: Transport = async (mail, key) => {
  const received: InboxMail = { ...mail, id: key, receivedAt: new Date().toISOString() };
  const file = inboxPath(`${Date.now()}-${key}`);
  await mkdir(inboxPath(), { recursive: true, mode: 0o700 });
  await writeFile(file, JSON.stringify(received));
  await rename(file, `${file}.json`);
};

/** Newest first. */
export async function readDevInbox(limit: number): Promise<InboxMail[]> {
  const names = await readdir(inboxPath()).catch(() => []);
  const newest = names
    .filter((name) => name.endsWith(".json"))
    .sort()
    .reverse()
    .slice(0, limit);
  return Promise.all(
    newest.map(async (name) => JSON.parse(await readFile(inboxPath(name), "utf8"))),
  );
}
