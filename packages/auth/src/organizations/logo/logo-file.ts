import type { Transaction } from "@roster/db";
import { enqueue } from "@roster/jobs";
import { deleteFileJob } from "@roster/storage/delete-file";

export const logoKey = (logo: string) => `logos/${logo}.webp`;

export function discardLogo(db: Transaction, logo: string | null) {
  return enqueue(db, deleteFileJob, logo ? [{ key: logoKey(logo) }] : []);
}
