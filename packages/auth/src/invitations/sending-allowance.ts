import { tooManyRequests } from "../errors/app-error";
import { rateLimitOf } from "../gate/rate-limit";
import type { Tenant } from "../gate/tenant";

interface Usage {
  sent: number;
  earliest: Date | null;
}

function windowOf(name: "invitationsPerInviter" | "invitationsPerInvitee") {
  const { points, seconds } = rateLimitOf(name);
  const since = new Date(Date.now() - seconds * 1000);
  const waitMs = (usage?: Usage) => (usage?.earliest?.getTime() ?? Date.now()) - since.getTime();
  return { limit: points, since, waitMs };
}

/**
 * How much mail the inviter may still cause. It is counted from the invitations themselves, inside
 * the transaction, so a preview or a refused request uses none of it.
 */
export async function sendingAllowance({ db }: Tenant, emails: string[]) {
  const inviter = windowOf("invitationsPerInviter");
  const invitee = windowOf("invitationsPerInvitee");
  const [sent, ...received] = await db.$queryRaw<(Usage & { email: string | null })[]>`
    SELECT NULL AS email, * FROM app.invitations_sent_since(${inviter.since})
    UNION ALL SELECT * FROM app.invitations_received_since(${invitee.since}, ${emails})
    ORDER BY email NULLS FIRST`;
  const receivedBy = new Map(received.map((usage) => [usage.email, usage]));
  let remaining = inviter.limit - (sent?.sent ?? 0);

  return {
    /** Uses the allowance for one mail, or returns why it cannot. */
    spend(email: string) {
      const usage = receivedBy.get(email);
      if (usage && usage.sent >= invitee.limit) {
        return tooManyRequests(invitee.waitMs(usage), {
          reason: "inviteeThrottled",
          values: { email },
        });
      }
      if (remaining <= 0) {
        const values = { limit: inviter.limit };
        return tooManyRequests(inviter.waitMs(sent), { reason: "inviterThrottled", values });
      }
      remaining--;
    },
  };
}
