import { log } from "@roster/config/log";
import { systemDb } from "@roster/db/system";
import type { MailTrouble } from "@roster/email/resend-events";
import { stopAddress } from "@roster/email/stopped-addresses";
import { canonicalAddress } from "../input/address";
import { stillOpen } from "./invitation";
import { recordDelivery } from "./record-delivery";

/** A provider's word on a mail that it had accepted. Hearing it twice changes nothing more. */
export async function hearMailTrouble({ to, tags, problem, mayPass, reason }: MailTrouble) {
  if (!problem) log().error({ reason }, "The provider took a mail, and then could not send it");
  const isAboutAddress = problem === "bounced" && !mayPass;
  for (const email of to.flatMap((address) => canonicalAddress(address) ?? [])) {
    await systemDb().$transaction(async (db) => {
      if (problem === "complained" || isAboutAddress) await stopAddress(db, email, problem);

      // A complaint about one mail is not for another organization to see. A dead address is.
      const id = tags?.invitation;
      if (!id && !isAboutAddress) return;
      const invitations = await db.invitation.findMany({
        where: id ? { id, email } : { email, delivery: "sent", ...stillOpen() },
      });
      for (const invitation of invitations) {
        await recordDelivery(db, invitation, ["queued", "sent"], {
          delivery: problem === "complained" ? "sent" : "failed",
          deliveryProblem: problem,
        });
      }
    });
  }
}
