import type { StoredFile } from "@roster/db";
import { z } from "zod";

/** A file as a use case returns it. */
export const fileSchema = z.object({
  id: z.string(),
  name: z.string(),
  mediaType: z.string(),
  size: z.int().describe("In bytes"),
});

export type FileItem = z.infer<typeof fileSchema>;

/** Its place in the storage. `app.queue_file_deletion` says the same. */
export const keyOf = ({ organizationId, id }: Pick<StoredFile, "organizationId" | "id">) =>
  `files/${organizationId}/${id}`;
