import { storage } from "@roster/storage/storage";
import { z } from "zod";
import { AppError } from "../../errors/app-error";
import { tenantSteps } from "../../gate/use-case";
import { organizationInput } from "../../input/fields";
import { IMAGE_TYPE } from "../../input/image";
import { logoKey } from "./logo-file";

export const getLogo = tenantSteps("organization:read", { writes: false })
  .route({
    method: "GET",
    path: "/organizations/{organizationId}/logo",
    outputStructure: "detailed",
    summary: "Download the logo",
  })
  .input(organizationInput.extend({ v: z.string().optional() }))
  .output(
    z.object({
      headers: z.object({ "cache-control": z.string() }),
      body: z.file().mime(IMAGE_TYPE),
    }),
  )
  .handler(async ({ input, context }) => {
    const { logo } = await context.transact(({ db }) => db.organization.findFirstOrThrow());
    const image = logo && (await storage().get(logoKey(logo)));
    if (!image) throw new AppError("NOT_FOUND");
    return {
      headers: {
        "cache-control": input.v === logo ? "private, max-age=86400, immutable" : "no-store",
      },
      body: new File([image], "logo.webp", { type: IMAGE_TYPE }),
    };
  });
