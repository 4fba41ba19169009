import { config } from "@roster/config";

const WINDOW_MS = config.restoreWindowDays * 24 * 60 * 60 * 1000;

export const restorableUntil = (deletedAt: Date) => new Date(deletedAt.getTime() + WINDOW_MS);

/** What was deleted after this can be restored, and what was deleted before is purged. */
export const purgeCutoff = () => new Date(Date.now() - WINDOW_MS);
