import { z } from "zod";
import type { Tenant } from "../../gate/tenant";
import { tenantMutation, tenantSteps } from "../../gate/use-case";
import { organizationInput } from "../../input/fields";
import { storeImage } from "../../input/stored-image";
import { organizationSchema, presentOrganization } from "../organization";
import { recordUpdate } from "../record-update";
import { discardLogo, logoKey } from "./logo-file";

const path = "/organizations/{organizationId}/logo";

async function setLogo(tenant: Tenant, logo: string | null) {
  const before = await tenant.db.organization.findFirstOrThrow();
  if (before.logo !== logo) {
    await tenant.db.organization.update({ where: { id: before.id }, data: { logo } });
    await discardLogo(tenant.db, before.logo);
    await recordUpdate(tenant, before, { before: { logo: before.logo }, after: { logo } });
  }
  return presentOrganization({ ...before, logo }, tenant.role);
}

export const uploadLogo = tenantSteps("organization:update", { writes: true })
  .route({ method: "PUT", path, summary: "Upload a logo: PNG, JPEG, WebP or GIF" })
  .input(organizationInput.extend({ file: z.file() }))
  .output(organizationSchema)
  .handler(({ input, context }) =>
    storeImage(input.file, logoKey, (logo) => context.transact((tenant) => setLogo(tenant, logo))),
  );

export const removeLogo = tenantMutation("organization:update")
  .route({ method: "DELETE", path, summary: "Remove the logo" })
  .input(organizationInput)
  .output(organizationSchema)
  .handler(({ context: { tenant } }) => setLogo(tenant, null));
