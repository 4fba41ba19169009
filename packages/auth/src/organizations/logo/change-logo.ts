import { randomUUID } from "node:crypto";
import { storage } from "@roster/storage/storage";
import { z } from "zod";
import { recordAudit } from "../../audit/record-audit";
import { AppError } from "../../errors/app-error";
import type { Tenant } from "../../gate/tenant";
import { tenantMutation, tenantSteps } from "../../gate/use-case";
import { organizationInput } from "../../input/fields";
import { IMAGE_TYPE, reencodeImage } from "../../input/image";
import { organizationSchema, organizationTarget, presentOrganization } from "../organization";
import { discardLogo, logoKey } from "./logo-file";

const path = "/organizations/{organizationId}/logo";

async function setLogo(tenant: Tenant, logo: string | null) {
  const before = await tenant.db.organization.findFirstOrThrow();
  if (before.logo !== logo) {
    await tenant.db.organization.update({ where: { id: before.id }, data: { logo } });
    await discardLogo(tenant.db, before.logo);
    await recordAudit(tenant, {
      action: "organization.update",
      target: organizationTarget(before),
      before: { logo: before.logo },
      after: { logo },
    });
  }
  return presentOrganization({ ...before, logo }, tenant.role);
}

export const uploadLogo = tenantSteps("organization:update", { writes: true })
  .route({ method: "PUT", path, summary: "Upload a logo: PNG, JPEG, WebP or GIF" })
  .input(organizationInput.extend({ file: z.file() }))
  .output(organizationSchema)
  .handler(async ({ input, context }) => {
    const image = await reencodeImage(input.file);
    const logo = randomUUID();
    await storage()
      .put(logoKey(logo), image, IMAGE_TYPE)
      .catch((cause) => {
        throw new AppError("SERVICE_UNAVAILABLE", { reason: "storageUnavailable", cause });
      });
    try {
      return await context.transact((tenant) => setLogo(tenant, logo));
    } catch (error) {
      // After any other error the commit may have happened, and the file must stay.
      if (error instanceof AppError) await storage().delete(logoKey(logo));
      throw error;
    }
  });

export const removeLogo = tenantMutation("organization:update")
  .route({ method: "DELETE", path, summary: "Remove the logo" })
  .input(organizationInput)
  .output(organizationSchema)
  .handler(({ context: { tenant } }) => setLogo(tenant, null));
