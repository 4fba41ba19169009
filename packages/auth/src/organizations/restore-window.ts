import { config } from "@roster/config";
import { DAY_MS } from "@roster/config/time";

const WINDOW_MS = config.restoreWindowDays * DAY_MS;

export const restorableUntil = (deletedAt: Date) => new Date(deletedAt.getTime() + WINDOW_MS);

/** What was deleted after this can be restored, and what was deleted before is purged. */
export const purgeCutoff = () => new Date(Date.now() - WINDOW_MS);
