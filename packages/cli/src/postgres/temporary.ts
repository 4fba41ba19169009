import { mkdtempSync } from "node:fs";
import { rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onShutdown } from "../processes/shutdown";
import { startEmbeddedPostgres } from "./embedded";

/** Gives `work` a new, empty server, whose files are deleted when the command ends. */
export async function withTemporaryPostgres<Result>(work: (url: string) => Promise<Result>) {
  const folder = mkdtempSync(join(tmpdir(), "postgres-"));
  onShutdown(() => rm(folder, { recursive: true, force: true }));
  const { url, stop } = await startEmbeddedPostgres(folder);
  try {
    return await work(url);
  } finally {
    await stop();
  }
}
