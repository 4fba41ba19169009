import { config } from "@roster/config";
import { env } from "@roster/config/env";
import type { Transaction } from "@roster/db";
import { systemDb } from "@roster/db/system";
import { z } from "zod";
import { AppError, tooManyRequests } from "../errors/app-error";
import { personalAllowances, spendAllowances } from "../gate/allowance";
import type { Person } from "../gate/context";
import { assertUnconfined } from "../gate/delegates";
import { rememberOrganization } from "../gate/memberships";
import { userMutation } from "../gate/use-case";
import { nameSchema } from "../input/fields";
import { foundOrganization } from "./found-organization";
import { organizationSchema, presentOrganization } from "./organization";
import { slugSchema } from "./slug";

/** However low RATE_LIMIT_MULTIPLIER is, someone can set up this many at once. */
const ALWAYS_ALLOWED = 3;

async function countFounding(db: Transaction, founder: Person) {
  const overdrawn = await spendAllowances(
    db,
    personalAllowances("organizationsPerPerson", founder).map((each) => ({
      ...each,
      points: Math.max(each.points, ALWAYS_ALLOWED),
    })),
  );
  if (!overdrawn) return;
  const values = { limit: overdrawn.points };
  throw tooManyRequests(overdrawn.waitMs, { reason: "foundingThrottled", values });
}

export const createOrganization = userMutation
  .route({
    method: "POST",
    path: "/organizations",
    successStatus: 201,
    summary: "Create an organization and make it the active one",
  })
  .input(z.object({ name: nameSchema, slug: slugSchema.optional() }))
  .output(organizationSchema)
  .handler(({ input, context }) =>
    systemDb().$transaction(async (db) => {
      if (env().TENANCY_MODE !== "teams") throw new AppError("ORG_NOT_CONFIGURED");
      assertUnconfined(context.user);
      await countFounding(db, context.user);
      const role = config.creatorRole;
      const organization = await foundOrganization(db, context.user, { ...input, role });
      await rememberOrganization(db, context, organization.id);
      return presentOrganization(organization, role);
    }),
  );
