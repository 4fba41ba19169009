import { randomUUID } from "node:crypto";
import type { Transaction } from "@roster/db";
import { seal, unseal } from "@roster/db/seal";
import { defineJob, enqueue } from "@roster/jobs";
import { z } from "zod";
import type { Mail } from "./mail";

/** Mail holds links that open accounts, so it waits in the queue encrypted. */
export const queuedMailSchema = z.object({ key: z.string(), sealed: z.string() });
export type QueuedMail = z.infer<typeof queuedMailSchema>;

export const sendMailJob = defineJob({ name: "send_mail", payload: queuedMailSchema });

export function sealMail(mail: Mail): QueuedMail {
  return { key: randomUUID(), sealed: seal(JSON.stringify(mail)) };
}

export function unsealMail({ sealed }: QueuedMail): Mail {
  return JSON.parse(unseal(sealed));
}

export function queueMail(db: Transaction, mail: Mail) {
  return enqueue(db, sendMailJob, [sealMail(mail)]);
}
