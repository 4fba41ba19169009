import type { Permission } from "@roster/config/roles";
import { z } from "zod";
import { AppError } from "../errors/app-error";
import { hookPoint } from "../events/registry";
import { holds } from "../gate/access";
import type { Tenant } from "../gate/tenant";
import { tenantQuery } from "../gate/use-case";
import { idSchema, organizationInput } from "../input/fields";
import { credentialsMadeBy } from "./issued-credentials";
import { usable } from "./standings";

/**
 * How a feature hands over what a removed member owned. Keeping needs no code: the owner's foreign
 * key becomes null, which is also what happens when someone leaves or deletes their account.
 */
export interface OffboardingHandler {
  /** Also its label, under `shell.pages` in the catalog. */
  name: string;
  /** The permission that reaches all of its rows, whoever owns them. */
  permission: Permission;
  count(tenant: Tenant, userIds: string[]): Promise<number>;
  transfer(tenant: Tenant, ownerId: string, heirId: string): Promise<void>;
  delete(tenant: Tenant, ownerId: string): Promise<void>;
}

export const offboardingPoint = hookPoint<OffboardingHandler>("offboarding");

async function withHooked(handlers: OffboardingHandler[]) {
  return [...(await offboardingPoint.answers()).map(({ answer }) => answer), ...handlers];
}

export const offboardingChoice = z.object({
  resources: z
    .enum(["keep", "transfer", "delete"])
    .default("keep")
    .describe("What becomes of what they own"),
  transferTo: idSchema.optional().describe("The user id of an active member"),
});

const reachesAll = (tenant: Tenant, handlers: OffboardingHandler[]) =>
  handlers.every(({ permission }) => holds(tenant, permission));

/** Carries out the choice, and returns it as the audit row should record it. */
export async function offboard(
  tenant: Tenant,
  given: OffboardingHandler[],
  userId: string,
  { resources, transferTo }: z.infer<typeof offboardingChoice>,
) {
  if (transferTo && resources !== "transfer")
    throw new AppError("BAD_REQUEST", { reason: "heirWithoutTransfer", field: "resources" });
  if (resources === "keep") return { resources };
  const handlers = await withHooked(given);
  if (!reachesAll(tenant, handlers))
    throw new AppError("FORBIDDEN", { reason: "cannotReachResources" });
  if (resources === "delete") {
    for (const handler of handlers) await handler.delete(tenant, userId);
    return { resources };
  }

  const where = { userId: { equals: transferTo ?? "", not: userId }, ...usable };
  const heir = await tenant.db.member.findFirst({ where, include: { user: true } });
  if (!heir) throw new AppError("BAD_REQUEST", { reason: "needsHeir", field: "transferTo" });
  for (const handler of handlers) await handler.transfer(tenant, userId, heir.userId);
  return { resources, transferTo: heir.userId, transferToName: heir.user.name };
}

export const countResourcesWith = (given: OffboardingHandler[]) =>
  tenantQuery("member:remove")
    .route({
      method: "GET",
      path: "/organizations/{organizationId}/members/resources",
      summary: "Count what members own, before removing them",
    })
    .input(
      organizationInput.extend({
        userIds: z
          .string()
          .regex(/^[\w,-]{1,13000}$/)
          .describe("Separated by commas"),
      }),
    )
    .output(
      z.object({
        mayChoose: z.boolean(),
        counts: z.array(z.object({ name: z.string(), count: z.int() })),
        credentials: z
          .array(z.object({ type: z.string(), id: z.string(), name: z.string().nullable() }))
          .describe("The API keys and webhook endpoints that they made"),
        mayRevoke: z.boolean(),
      }),
    )
    .handler(async ({ input, context: { tenant } }) => {
      const userIds = input.userIds.split(",");
      const handlers = await withHooked(given);
      const counts = [];
      for (const { name, count } of handlers)
        counts.push({ name, count: await count(tenant, userIds) });
      const made = await credentialsMadeBy(tenant.db, userIds, tenant.organizationId);
      return {
        mayChoose: reachesAll(tenant, handlers),
        counts,
        credentials: made.map(({ target, kind }) =>
          holds(tenant, kind.permission) ? target : { ...target, name: null },
        ),
        mayRevoke: made.every(({ kind }) => holds(tenant, kind.permission)),
      };
    });
