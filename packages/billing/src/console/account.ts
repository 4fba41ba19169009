import { assertOffered } from "@roster/auth/gate/tenancy";
import { idSchema, requireItem } from "@roster/auth/input/fields";
import { knownPlan } from "@roster/config/plans";
import { systemDb } from "@roster/db/system";
import { platformQuery } from "@roster/platform/gate";
import { z } from "zod";
import { settleGrants } from "../credits/spend";
import { isRunning } from "../status";

const ENTRIES_SHOWN = 10;

export const getAccount = platformQuery
  .input(z.object({ id: idSchema }))
  .handler(async ({ input: { id } }) => {
    assertOffered("billing:read");
    if (await systemDb().organization.count({ where: { id, deletedAt: null } }))
      await settleGrants(id);
    const { plan, billingAccount, creditAccount, complimentaryPlan } = await requireItem(id, () =>
      systemDb().organization.findUnique({
        where: { id },
        include: {
          billingAccount: {
            select: {
              customerId: true,
              status: true,
              monthlyCents: true,
              currency: true,
              periodEndsAt: true,
              cancelsAt: true,
            },
          },
          creditAccount: true,
          complimentaryPlan: true,
        },
      }),
    );
    // Without descriptions, which are the customer's content.
    const ledger = await systemDb().creditEntry.findMany({
      where: { organizationId: id },
      select: { id: true, kind: true, amount: true, createdAt: true },
      orderBy: [{ createdAt: "desc" }, { id: "desc" }],
      take: ENTRIES_SHOWN,
    });
    return {
      ledger,
      plan: knownPlan(plan),
      customerId: billingAccount?.customerId,
      subscription: isRunning(billingAccount?.status) ? billingAccount : null,
      complimentary: complimentaryPlan && {
        plan: knownPlan(complimentaryPlan.plan),
        endsAt: complimentaryPlan.endsAt,
      },
      credits: Number(creditAccount?.balance ?? 0),
      creditsUsed: Number(creditAccount?.lifetimeUsed ?? 0),
    };
  });
