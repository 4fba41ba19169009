import { daysAgo } from "@roster/config/time";
import { z } from "zod";
import { tenantQuery } from "../gate/use-case";
import { organizationInput } from "../input/fields";

export const getMembershipHistory = tenantQuery("member:read")
  .route({
    method: "GET",
    path: "/organizations/{organizationId}/members/history",
    summary: "Count active members for each day, in UTC",
  })
  .input(
    organizationInput.extend({ days: z.coerce.number<number>().int().min(2).max(366).default(90) }),
  )
  .output(z.object({ days: z.array(z.object({ day: z.iso.date(), activeMembers: z.int() })) }))
  .handler(async ({ input, context: { tenant } }) => {
    // Only days with a change have a row, so this many reach back to before the period.
    const changes = await tenant.db.membershipDay.findMany({
      orderBy: { day: "desc" },
      take: input.days + 1,
    });
    const days = Array.from({ length: input.days }, (_, index) => {
      const date = daysAgo(input.days - 1 - index);
      const latest = changes.find(({ day }) => day <= date);
      return { day: date.toISOString().slice(0, 10), activeMembers: latest?.activeMembers ?? 0 };
    });
    return { days };
  });
