import { recordAudit } from "@roster/auth/audit/record-audit";
import { AppError } from "@roster/auth/errors/app-error";
import type { Tenant } from "@roster/auth/gate/tenant";
import { tenantMutation, tenantQuery, tenantSteps } from "@roster/auth/gate/use-case";
import { lineSchema, organizationInput } from "@roster/auth/input/fields";
import type { SsoProtocol } from "@roster/db";
import { seal } from "@roster/db/seal";
import { z } from "zod";
import { readCertificates } from "./certificates";
import { oidcSettings, samlSettings, serviceUrls } from "./connection";
import { assertStillProved } from "./domain-proof";
import { reviewTrust, tellOwners, withdrawTrust } from "./provider-changes";
import { PROVIDERS, type Provider } from "./providers";
import { assertNotRequired } from "./sign-in-rules";

const REDACTED = "[redacted]";
const PATHS = {
  oidc: "/organizations/{organizationId}/sso",
  saml: "/organizations/{organizationId}/saml",
} as const;

const providerInput = {
  provider: z.enum(PROVIDERS).optional().describe("Left out, it stays as it is"),
};

const connectionSchema = z.object({
  provider: z.enum(PROVIDERS),
  certificates: z.array(z.object({ subject: z.string(), expiresAt: z.date() })),
  settings: z
    .record(z.string(), z.string())
    .nullable()
    .describe("Null when there is no connection. Secrets are redacted"),
  testedAt: z.date().nullable(),
  forProvider: z.record(z.string(), z.string()).describe("What to enter at the identity provider"),
});

export type ConnectionItem = z.infer<typeof connectionSchema>;

export const connectionTarget = (protocol: SsoProtocol) => ({
  type: "sso",
  id: protocol,
  name: protocol.toUpperCase(),
});

const find = ({ db }: Tenant, protocol: SsoProtocol) =>
  db.ssoConnection.findFirst({ where: { protocol } });

async function present(tenant: Tenant, protocol: SsoProtocol): Promise<ConnectionItem> {
  const connection = await find(tenant, protocol);
  const { redirectUrl, ...saml } = serviceUrls(tenant.organizationId);
  const { certificate } = (connection?.settings ?? {}) as { certificate?: string };
  return {
    provider: PROVIDERS.find((known) => known === connection?.provider) ?? "other",
    certificates: (certificate ? readCertificates(certificate) : []).map(
      ({ subject = "", validTo }) => ({
        subject: subject.replaceAll("\n", ", "),
        expiresAt: new Date(validTo),
      }),
    ),
    settings: connection && {
      ...(connection.settings as Record<string, string>),
      ...(connection.secret && { clientSecret: REDACTED }),
    },
    testedAt: connection?.testedAt ?? null,
    forProvider: protocol === "oidc" ? { redirectUrl, startUrl: saml.startUrl } : saml,
  };
}

async function save(
  tenant: Tenant,
  protocol: SsoProtocol,
  settings: Record<string, string>,
  { secret, provider }: { secret?: string; provider?: Provider },
) {
  const { db, organizationId } = tenant;
  if (await db.ssoConnection.findFirst({ where: { protocol: { not: protocol } } }))
    throw new AppError("BAD_REQUEST", { reason: "otherProtocol" });
  const before = await find(tenant, protocol);
  const data = { provider, settings, secret: secret && seal(secret), testedAt: null };
  await db.ssoConnection.upsert({
    where: { organizationId_protocol: { organizationId, protocol } },
    create: { protocol, ...data },
    update: data,
  });
  await recordAudit(tenant, {
    action: "sso.save",
    target: connectionTarget(protocol),
    before: before?.settings as Record<string, string> | undefined,
    after: { ...settings, ...(secret && { clientSecret: REDACTED }) },
  });
  if (before) await reviewTrust(tenant, before.settings as typeof settings, settings);
  await tellOwners(tenant, { isDeleted: false });
  return present(tenant, protocol);
}

const changingProvider = tenantSteps("sso:manage", { writes: true }).use(
  async ({ context, next }) => {
    const where = { verifiedAt: { not: null } };
    await assertStillProved(await context.transact(({ db }) => db.ssoDomain.findMany({ where })));
    return next();
  },
);

export const getConnection = (protocol: SsoProtocol) =>
  tenantQuery("sso:read")
    .route({
      method: "GET",
      path: PATHS[protocol],
      summary: `Read the ${protocol.toUpperCase()} connection`,
    })
    .input(organizationInput)
    .output(connectionSchema)
    .handler(({ context: { tenant } }) => present(tenant, protocol));

export const deleteConnection = (protocol: SsoProtocol) =>
  tenantMutation("sso:manage")
    .route({
      method: "DELETE",
      path: PATHS[protocol],
      summary: `Delete the ${protocol.toUpperCase()} connection`,
    })
    .input(organizationInput)
    .output(connectionSchema)
    .handler(async ({ context: { tenant } }) => {
      if (await find(tenant, protocol)) {
        assertNotRequired(tenant);
        await tenant.db.ssoConnection.deleteMany({ where: { protocol } });
        await recordAudit(tenant, { action: "sso.delete", target: connectionTarget(protocol) });
        await withdrawTrust(tenant);
        await tellOwners(tenant, { isDeleted: true });
      }
      return present(tenant, protocol);
    });

export const saveOidc = changingProvider
  .route({ method: "PUT", path: PATHS.oidc, summary: "Set up OpenID Connect" })
  .input(
    organizationInput.extend({
      ...providerInput,
      ...oidcSettings.shape,
      clientSecret: lineSchema(2000).optional().describe("Leave it out to keep the stored one"),
    }),
  )
  .output(connectionSchema)
  .handler(({ input: { provider, issuer, clientId, clientSecret }, context }) =>
    context.transact(async (tenant) => {
      const secret = clientSecret === REDACTED ? undefined : clientSecret || undefined;
      // Pointing a stored secret at another issuer would be a way to read it.
      const stored = (await find(tenant, "oidc"))?.settings as { issuer: string } | undefined;
      if (!secret && stored?.issuer !== issuer)
        throw new AppError("BAD_REQUEST", { reason: "required", field: "clientSecret" });
      return save(tenant, "oidc", { issuer, clientId }, { secret, provider });
    }),
  );

export const saveSaml = changingProvider
  .route({ method: "PUT", path: PATHS.saml, summary: "Set up SAML" })
  .input(organizationInput.extend({ ...providerInput, ...samlSettings.shape }))
  .output(connectionSchema)
  .handler(({ input: { organizationId: _, provider, ...settings }, context }) =>
    context.transact((tenant) => save(tenant, "saml", settings, { provider })),
  );

// For programs written against 0.1.0.
export { assertNotRequired };
