import { z } from "zod";
import { tenantSteps } from "../../gate/use-case";
import { organizationInput } from "../../input/fields";
import { imageResponseSchema, serveImage } from "../../input/stored-image";
import { logoKey } from "./logo-file";

export const getLogo = tenantSteps("organization:read", { writes: false })
  .route({
    method: "GET",
    path: "/organizations/{organizationId}/logo",
    outputStructure: "detailed",
    summary: "Download the logo",
  })
  .input(organizationInput.extend({ v: z.string().optional() }))
  .output(imageResponseSchema)
  .handler(async ({ input, context }) => {
    const { logo } = await context.transact(({ db }) => db.organization.findFirstOrThrow());
    return serveImage(logo, logoKey, input.v);
  });
