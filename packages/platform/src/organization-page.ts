import { idSchema, requireItem } from "@roster/auth/input/fields";
import { keyset, pageInput } from "@roster/auth/input/paging";
import { countSeats } from "@roster/auth/members/seats";
import { usageOf } from "@roster/auth/organizations/get-usage";
import { systemDb } from "@roster/db/system";
import { z } from "zod";
import { platformQuery } from "./gate";

const newestFirst = keyset("id", "desc");

export const getOrganization = platformQuery
  .input(z.object({ id: z.string() }))
  .handler(({ input: { id } }) =>
    systemDb().$transaction(async (db) => {
      const organization = await requireItem(id, () =>
        db.organization.findUnique({
          where: { id },
          select: {
            id: true,
            name: true,
            slug: true,
            status: true,
            isPersonal: true,
            lockedByPlatform: true,
            requiresSso: true,
            requiresTwoFactor: true,
            billingEmail: true,
            createdAt: true,
            deletedAt: true,
            creator: { select: { id: true, name: true } },
          },
        }),
      );
      const scope = { db, organizationId: id };
      const files = await db.storedFile.aggregate({
        where: { organizationId: id },
        _sum: { size: true },
      });
      return {
        ...organization,
        ...(await usageOf(scope)),
        seats: await countSeats(scope),
        storedBytes: files._sum.size ?? 0,
      };
    }),
  );

/** Who did what kind of thing, and when. What it was done to is the organization's own business. */
export const listOrganizationActivity = platformQuery
  .input(z.object({ ...pageInput, organizationId: idSchema }))
  .handler(async ({ input }) => {
    const where = { organizationId: input.organizationId, readerPermission: null };
    const events = await systemDb().auditEvent.findMany({
      ...newestFirst.query(input, where),
      select: { id: true, action: true, actorName: true, createdAt: true },
    });
    return newestFirst.page(input, events, (event) => event);
  });
