import { config } from "@roster/config";
import { env } from "@roster/config/env";
import { DAY_MS } from "@roster/config/time";
import { z } from "zod";
import { recordAudit } from "../audit/record-audit";
import { AppError } from "../errors/app-error";
import { assertNoAssistant } from "../gate/delegates";
import { tenantMutation, tenantQuery } from "../gate/use-case";
import {
  futureTimeSchema,
  itemInput,
  lineSchema,
  organizationInput,
  requireItem,
} from "../input/fields";
import { keyset, pageInput, pageOf } from "../input/paging";
import { createToken } from "../invitations/token";
import { withMakerNames } from "../members/maker-names";
import { joinLinkTarget, revokeJoinLinks } from "../members/open-join-links";
import { assertOutranks, refusalToOffer } from "../members/rank";
import { LINK_STATUSES, statusOf } from "./link-status";

const path = "/organizations/{organizationId}/join-links";
const newestFirst = keyset("id", "desc");
const LIFETIME_MS = config.invitationLifetimeDays * DAY_MS;

const joinLinkSchema = z.object({
  id: z.string(),
  role: z.string(),
  status: z.enum(LINK_STATUSES),
  uses: z.int(),
  signUps: z.int().describe("Accounts that it has let through a closed sign-up"),
  maxUses: z.int().nullable(),
  makerName: z.string().nullable(),
  expiresAt: z.date(),
  createdAt: z.date(),
});

export type JoinLinkItem = z.infer<typeof joinLinkSchema>;

export const listJoinLinks = tenantQuery("invitation:create")
  .route({ method: "GET", path, summary: "List the join links that have not been revoked" })
  .input(organizationInput.extend(pageInput))
  .output(pageOf(joinLinkSchema))
  .handler(async ({ input, context: { tenant } }) => {
    const links = await tenant.db.joinLink.findMany(newestFirst.query(input, { revokedAt: null }));
    return newestFirst.page(input, await withMakerNames(tenant, links), (link) => ({
      ...link,
      status: statusOf(link),
    }));
  });

export const createJoinLink = tenantMutation("invitation:create")
  .route({
    method: "POST",
    path,
    successStatus: 201,
    summary: "Make a join link, which only this answer shows",
  })
  .input(
    organizationInput
      .extend({
        role: lineSchema(100).default(config.defaultRole),
        expiresAt: futureTimeSchema
          .optional()
          .describe(`By default in ${config.invitationLifetimeDays} days`),
        maxUses: z.int32().min(1).nullish(),
      })
      .strict(),
  )
  .output(joinLinkSchema.extend({ token: z.string(), url: z.string() }))
  .handler(async ({ input: { role, maxUses = null, ...input }, context: { tenant } }) => {
    // A link is a credential.
    assertNoAssistant(tenant.actor);
    const { db, actor } = tenant;
    const refusal = refusalToOffer(tenant, role);
    if (refusal) throw refusal;
    assertOutranks(tenant, { role, customPermissions: [] });
    const max = config.limits.joinLinks;
    if ((await db.joinLink.count({ where: { revokedAt: null } })) >= max)
      throw new AppError("BAD_REQUEST", { reason: "tooManyJoinLinks", values: { max } });

    const { token, tokenHash } = createToken();
    const expiresAt = new Date(input.expiresAt ?? Date.now() + LIFETIME_MS);
    const link = await db.joinLink.create({ data: { role, tokenHash, maxUses, expiresAt } });
    await recordAudit(tenant, {
      action: "joinLink.create",
      target: joinLinkTarget(link),
      after: { role, maxUses, expiresAt: expiresAt.toISOString() },
    });
    const url = `${env().APP_URL}/join/${token}`;
    return { ...link, status: statusOf(link), makerName: actor.name, token, url };
  });

export const revokeJoinLink = tenantMutation("invitation:revoke")
  .route({ method: "DELETE", path: `${path}/{id}`, summary: "Revoke a join link" })
  .input(itemInput)
  .output(z.object({ id: z.string() }))
  .handler(async ({ input: { id }, context: { tenant } }) => {
    const link = await requireItem(id, () =>
      tenant.db.joinLink.findFirst({ where: { id, revokedAt: null } }),
    );
    assertOutranks(tenant, { role: link.role, customPermissions: [] });
    await revokeJoinLinks(tenant, [link]);
    return { id };
  });
