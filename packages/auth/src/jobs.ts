/** Jobs that work within one organization. A feature exports them from its `src/jobs.ts`. */

import { inBatches } from "@roster/db";
import { systemDb } from "@roster/db/system";
import { type Attempt, defineJob, enqueue, handleJob } from "@roster/jobs";
import { z } from "zod";
import { type SystemTenant, type Transact, whileItExists } from "./events/system-tenant";
import type { OrganizationScope } from "./gate/scope";

export type { SystemTenant };

/** A schedule makes a job for every organization, and mail must not wait behind them. */
const SCHEDULED_PRIORITY = 30;
const QUEUED_PRIORITY = 12;

type Definition<Payload> = {
  /** Stored with each queued job, so it must not change once released. */
  name: string;
  maxAttempts?: number;
} & (
  | { payload: z.ZodType<Payload>; schedule?: undefined }
  | {
      payload?: undefined;
      /** In cron's notation, in UTC. It then runs for each active organization, separately. */
      schedule?: string;
    }
);

interface Steps {
  organizationId: string;
  transact: Transact;
  attempt: Attempt;
}

const envelopeSchema = z.object({
  organizationId: z.string().optional(),
  payload: z.unknown().optional(),
});

/** For work with the network, which belongs between transactions. It must be safe to repeat. */
export function tenantStepsJob<Payload = void>(
  { payload: schema, ...definition }: Definition<Payload>,
  run: (steps: Steps, payload: Payload) => Promise<unknown>,
) {
  const job = defineJob({ ...definition, payload: envelopeSchema, priority: QUEUED_PRIORITY });

  const queueForEach = () =>
    systemDb().$transaction(async (db) => {
      const organizations = await db.organization.findMany({
        where: { deletedAt: null, status: "active" },
        select: { id: true },
      });
      for (const batch of inBatches(organizations)) {
        const envelopes = batch.map(({ id }) => ({ organizationId: id }));
        await enqueue(db, { ...job, priority: SCHEDULED_PRIORITY }, envelopes);
      }
    });

  return {
    ...handleJob(job, async ({ organizationId, payload }, attempt) => {
      if (!organizationId) return queueForEach();
      await whileItExists(organizationId, { orDeleted: false }, (transact) =>
        run({ organizationId, transact, attempt }, schema?.parse(payload) as Payload),
      );
    }),

    /** Queues it for the tenant's organization, if and only if that transaction commits. */
    async enqueue(
      { db, organizationId }: OrganizationScope,
      payload: Payload,
      { runAt }: { runAt?: Date } = {},
    ) {
      // As the worker will, so that a payload which JSON cannot carry fails here and not there.
      schema?.parse(JSON.parse(JSON.stringify({ payload })).payload);
      await enqueue(db, job, [{ organizationId, payload }], runAt);
    },
  };
}

/** Runs in one transaction under the organization's lock, as a mutation does. It must be safe to repeat. */
export function tenantJob<Payload = void>(
  definition: Definition<Payload>,
  run: (tenant: SystemTenant, payload: Payload) => Promise<unknown>,
) {
  return tenantStepsJob(definition, ({ transact }, payload) =>
    transact((tenant) => run(tenant, payload)),
  );
}
