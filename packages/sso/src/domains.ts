import { domainToASCII } from "node:url";
import { changesBetween } from "@roster/auth/audit/changes-between";
import { recordAudit } from "@roster/auth/audit/record-audit";
import { AppError } from "@roster/auth/errors/app-error";
import type { Tenant } from "@roster/auth/gate/tenant";
import { tenantMutation, tenantQuery, tenantSteps } from "@roster/auth/gate/use-case";
import { itemInput, lineSchema, organizationInput, requireItem } from "@roster/auth/input/fields";
import { keyset, pageInput, pageOf } from "@roster/auth/input/paging";
import { config } from "@roster/config";
import { env } from "@roster/config/env";
import { DomainJoining, type SsoDomain } from "@roster/db";
import publicMailDomains from "email-providers/all.json" with { type: "json" };
import { z } from "zod";
import { createProof, isPublished, recordOf } from "./domain-proof";
import { withdrawTrust } from "./provider-changes";
import { assertNotRequired } from "./sign-in-rules";

const path = "/organizations/{organizationId}/sso/domains";
const oldestFirst = keyset("id", "asc");

// The list also has the domains that are reserved for examples, where nobody gets an address.
const isPublicMailDomain = (domain: string) =>
  publicMailDomains.includes(domain) && !/^example\.(com|org|net)$/.test(domain);

const domainName = lineSchema(253)
  .transform((text) => domainToASCII(text.replace(/^@|\.$/g, "")))
  .refine((domain) => z.regexes.domain.test(domain), { error: "badDomain", abort: true })
  .refine((domain) => !isPublicMailDomain(domain), "publicMailDomain");

const domainSchema = z.object({
  id: z.string(),
  domain: z.string(),
  isVerified: z.boolean(),
  joining: z
    .enum(DomainJoining)
    .describe("What its people can do by themselves, without single sign-on"),
  record: z
    .object({ name: z.string(), value: z.string() })
    .describe("The TXT record that proves it"),
});

export type DomainItem = z.infer<typeof domainSchema>;

const present = (claim: SsoDomain): DomainItem => ({
  id: claim.id,
  domain: claim.domain,
  joining: claim.joining,
  isVerified: claim.verifiedAt !== null,
  record: recordOf(claim),
});

const targetOf = ({ id, domain }: SsoDomain) => ({ type: "domain", id, name: domain });
const requireDomain = ({ db }: Tenant, id: string) =>
  requireItem(id, () => db.ssoDomain.findUnique({ where: { id } }));

export const listDomains = tenantQuery("sso:read")
  .route({ method: "GET", path, summary: "List claimed domains" })
  .input(organizationInput.extend(pageInput))
  .output(pageOf(domainSchema))
  .handler(async ({ input, context: { tenant } }) =>
    oldestFirst.page(
      input,
      await tenant.db.ssoDomain.findMany(oldestFirst.query(input, {})),
      present,
    ),
  );

export const claimDomain = tenantMutation("sso:manage")
  .route({
    method: "POST",
    path,
    successStatus: 201,
    summary: "Claim a domain, which does nothing until it is proved",
  })
  .input(organizationInput.extend({ domain: domainName }))
  .output(domainSchema)
  .handler(async ({ input: { domain }, context: { tenant } }) => {
    const claims = await tenant.db.ssoDomain.findMany();
    const existing = claims.find((claim) => claim.domain === domain);
    if (existing) return present(existing);
    const max = config.limits.ssoDomains;
    if (claims.length >= max)
      throw new AppError("BAD_REQUEST", { reason: "tooMany", values: { max }, field: "domain" });

    const claim = await tenant.db.ssoDomain.create({
      data: { domain, proof: createProof() },
    });
    await recordAudit(tenant, { action: "sso.domain.claim", target: targetOf(claim) });
    return present(claim);
  });

export const verifyDomain = tenantSteps("sso:manage", { writes: true })
  .route({
    method: "POST",
    path: `${path}/{id}/verify`,
    summary: "Look for the domain's TXT record",
  })
  .input(itemInput)
  .output(domainSchema)
  .handler(async ({ input: { id }, context }) => {
    const claim = present(await context.transact((tenant) => requireDomain(tenant, id)));
    if (claim.isVerified) return claim;
    if (!(await isPublished(claim.record)))
      throw new AppError("BAD_REQUEST", { reason: "recordNotFound", values: claim.record });

    return context.transact(async (tenant) => {
      await requireDomain(tenant, id);
      const proved = await tenant.db.ssoDomain
        .update({ where: { id }, data: { verifiedAt: new Date() } })
        .catch((error) => {
          throw error.code === "P2002"
            ? new AppError("BAD_REQUEST", { reason: "domainTaken" })
            : error;
        });
      await recordAudit(tenant, { action: "sso.domain.verify", target: targetOf(proved) });
      return present(proved);
    });
  });

export const setDomainJoining = tenantMutation("sso:manage")
  .route({
    method: "PATCH",
    path: `${path}/{id}`,
    summary: "Let people at a proved domain join, or ask to",
  })
  .input(itemInput.extend({ joining: domainSchema.shape.joining }).strict())
  .output(domainSchema)
  .handler(async ({ input: { id, joining }, context: { tenant } }) => {
    const claim = await requireDomain(tenant, id);
    const changes = changesBetween(claim, { joining });
    if (!changes) return present(claim);
    if (!claim.verifiedAt)
      throw new AppError("BAD_REQUEST", { reason: "proveDomainFirst", field: "joining" });
    const changed = await tenant.db.ssoDomain.update({ where: { id }, data: { joining } });
    await recordAudit(tenant, { action: "sso.domain.update", target: targetOf(claim), ...changes });
    return present(changed);
  });

export const removeDomain = tenantMutation("sso:manage")
  .route({ method: "DELETE", path: `${path}/{id}`, summary: "Give up a domain" })
  .input(itemInput)
  .output(domainSchema)
  .handler(async ({ input: { id }, context: { tenant } }) => {
    const claim = await requireDomain(tenant, id);
    if (claim.verifiedAt) assertNotRequired(tenant);
    await tenant.db.ssoDomain.delete({ where: { id } });
    if (claim.verifiedAt) await withdrawTrust(tenant, claim.domain);
    if (claim.verifiedAt && env().TENANCY_MODE !== "single")
      await tenant.db.joinRequest.deleteMany({
        where: { email: { endsWith: `@${claim.domain}` } },
      });
    await recordAudit(tenant, { action: "sso.domain.remove", target: targetOf(claim) });
    return present(claim);
  });
