import { storage } from "@roster/storage/storage";
import { AppError, type Reason } from "../errors/app-error";

/** The user learns that it is worth trying again, and the log gets the cause. */
const unavailable = (reason: Reason) => (cause: unknown) => {
  throw new AppError("SERVICE_UNAVAILABLE", { reason, cause });
};

export const writeBytes = (key: string, bytes: Uint8Array<ArrayBuffer>, mediaType: string) =>
  storage().put(key, bytes, mediaType).catch(unavailable("storageUnavailable"));

export const readBytes = (key: string) => storage().get(key).catch(unavailable("fileUnavailable"));
