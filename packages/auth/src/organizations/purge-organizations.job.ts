import { MINUTE_MS } from "@roster/config/time";
import { lockOrganization } from "@roster/db";
import { systemDb } from "@roster/db/system";
import { defineJob, handleJob } from "@roster/jobs";
import { z } from "zod";
import { emit } from "../events/emit";
import { organizationIn } from "../events/events";
import { purgeCutoff } from "./restore-window";

const LONGEST_PURGE_MS = 30 * MINUTE_MS;

export const purgeJob = defineJob({
  name: "purge_organizations",
  payload: z.unknown(),
  schedule: "43 * * * *",
});

const isDue = () => ({ deletedAt: { lte: purgeCutoff() } });

function purge(id: string) {
  return systemDb().$transaction(
    async (db) => {
      await lockOrganization(db, id);
      const organization = await db.organization.findFirst({ where: { id, ...isDue() } });
      if (!organization) return;
      await emit({ db, organizationId: id, actor: null }, "organization.purged", {
        organization: organizationIn(organization),
      });
      // Every table with an organizationId cascades. The isolation check holds them to it.
      await db.organization.delete({ where: { id } });
    },
    { timeout: LONGEST_PURGE_MS },
  );
}

export const purgeOrganizations = handleJob(purgeJob, async () => {
  const due = await systemDb().organization.findMany({ where: isDue(), select: { id: true } });
  const failures: unknown[] = [];
  // A hook that fails for one organization must not keep the others from being erased.
  for (const { id } of due) await purge(id).catch((error) => failures.push(error));
  if (failures.length > 0) throw failures[0];
});
