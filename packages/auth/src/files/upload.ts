import { randomUUID } from "node:crypto";
import { config } from "@roster/config";
import type { Permission } from "@roster/config/roles";
import { systemDb, withSystemAccess } from "@roster/db/system";
import { AppError, tooLarge } from "../errors/app-error";
import { planOf } from "../gate/plans";
import type { Tenant } from "../gate/tenant";
import { tenantSteps } from "../gate/use-case";
import { writeBytes } from "../input/stored-bytes";
import { type FileItem, keyOf } from "./stored-file";

const LONGEST_NAME = 200;
/** With the marks that reverse text, "fdp.exe" would read as a PDF. */
const UNFIT_FOR_A_NAME = /[\p{Cc}\p{Cs}\p{Bidi_Control}\u2028\u2029]/gu;

/** Without any folders, and cut before its extension if it is too long. */
function cleanName(given: string) {
  const name = given
    .replace(/^.*[/\\]/s, "")
    .replace(UNFIT_FOR_A_NAME, "")
    .normalize()
    .trim();
  const extension = /\.\w{1,10}$/.exec(name)?.[0] ?? "";
  const stem = [...name.slice(0, name.length - extension.length)];
  return stem.slice(0, LONGEST_NAME - extension.length).join("") + extension || "file";
}

const cleanType = (given: string) =>
  /^[\w.+-]{1,60}\/[\w.+-]{1,120}(?=;|$)/.exec(given)?.[0] ?? "application/octet-stream";

/** Under the lock, and with the files that the caller cannot see. */
async function assertRoomFor(tenant: Tenant, size: number) {
  const { db, organizationId } = tenant;
  const limit = config.limits.storedBytes[(await planOf(tenant)) === "free" ? "free" : "otherwise"];
  const { _sum: stored } = await withSystemAccess(db, () =>
    db.storedFile.aggregate({ where: { organizationId }, _sum: { size: true } }),
  );
  if ((stored.size ?? 0) + size <= limit) return;
  const values = { gigabytes: limit / 2 ** 30 };
  throw new AppError("PAYLOAD_TOO_LARGE", { reason: "storageFull", values, field: "file" });
}

/** Returns its place in the storage. No policy shows the row, and so no limit counts it, until it is attached. */
async function reserve(tenant: Tenant, file: FileItem) {
  await assertRoomFor(tenant, file.size);
  await tenant.db.storedFile.createMany({ data: file });
  return keyOf({ organizationId: tenant.organizationId, id: file.id });
}

type Attach<Result> = (tenant: Tenant, file: FileItem) => Promise<Result>;

/** For a use case whose input has a `file`. A larger request is refused before it is read. */
export function tenantUpload(permission: Permission, { maxBytes }: { maxBytes: number }) {
  return tenantSteps(permission, { writes: true })
    .meta({ uploadBytes: maxBytes })
    .use(({ context: { transact }, next }) => {
      /** Stores the file, then lets `attach` put its id into a row. If that fails, the file goes. */
      async function storeFile<Result>(upload: File, attach: Attach<Result>) {
        if (upload.size > maxBytes) throw tooLarge(maxBytes, "file");
        const [id, name, mediaType] = [
          randomUUID(),
          cleanName(upload.name),
          cleanType(upload.type),
        ];
        const file = { id, name, mediaType, size: upload.size };
        // The row comes first, so that a crash leaves nothing in the storage that no job knows of.
        const key = await transact((tenant) => reserve(tenant, file), { countsLimits: false });
        try {
          await writeBytes(key, new Uint8Array(await upload.arrayBuffer()), mediaType);
          return await transact((tenant) => attach(tenant, file));
        } finally {
          // If this fails too, the hourly job does it.
          await systemDb()
            .storedFile.deleteMany({ where: { id, isAttached: false } })
            .catch(() => {});
        }
      }
      return next({ context: { storeFile } });
    });
}
