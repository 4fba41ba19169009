import type { Transaction } from "@roster/db";
import { enqueue } from "@roster/jobs";
import { deleteFileJob } from "@roster/storage/delete-file";

export const pictureKey = (image: string) => `pictures/${image}.webp`;

export const pictureUrlOf = ({ id, image }: { id: string; image?: string | null }) =>
  image ? `/api/v1/users/${id}/picture?v=${image}` : null;

export function discardPicture(db: Transaction, image: string | null) {
  return enqueue(db, deleteFileJob, image ? [{ key: pictureKey(image) }] : []);
}
