import { TZDate } from "@date-fns/tz";
import type { Prisma } from "@roster/db";
import { z } from "zod";
import type { Tenant } from "../gate/tenant";
import { idSchema, lineSchema, organizationInput } from "../input/fields";
import { keyset } from "../input/paging";

const boundarySchema = z
  .union([z.iso.datetime({ offset: true }), z.iso.date()], "badDate")
  .refine((text) => /^[12]/.test(text), "badDate")
  .describe("An instant, or a whole day in the organization's time zone")
  .optional();

export const auditFilters = organizationInput.extend({
  action: lineSchema(100).optional(),
  actorId: idSchema.optional(),
  from: boundarySchema,
  to: boundarySchema,
});

const isDay = (boundary?: string) => boundary?.includes("T") === false;

function midnight(date: string, timeZone: string, daysLater = 0) {
  const [year = 0, month = 0, day = 0] = date.split("-").map(Number);
  return new TZDate(year, month - 1, day + daysLater, timeZone).getTime();
}

export async function matchingEvents(
  { db }: Tenant,
  { action, actorId, from, to }: z.infer<typeof auditFilters>,
): Promise<Prisma.AuditEventWhereInput> {
  const timeZone =
    isDay(from) || isDay(to) ? (await db.organization.findFirstOrThrow()).timeZone : "UTC";
  return {
    action: action || undefined,
    actorId,
    createdAt: {
      gte: from && new Date(isDay(from) ? midnight(from, timeZone) : from),
      lte: to && new Date(isDay(to) ? midnight(to, timeZone, 1) - 1 : to),
    },
  };
}

export const newestEventsFirst = keyset("id", "desc");
