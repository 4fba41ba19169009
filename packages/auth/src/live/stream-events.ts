import { eventIterator } from "@orpc/server";
import type { Change } from "@roster/db/live";
import { z } from "zod";
import { AppError } from "../errors/app-error";
import { holds, permissionsHeld } from "../gate/access";
import { findCaller } from "../gate/context";
import type { Tenant } from "../gate/tenant";
import { tenantSteps } from "../gate/use-case";
import { organizationInput } from "../input/fields";
import { changeBatches } from "./change-queue";
import { permissionFor } from "./topics";

const liveEventSchema = z.union([
  z.object({
    type: z.enum(["ready", "changed"]),
    topics: z.array(z.string()),
    role: z.string(),
    permissions: z.array(z.string()),
  }),
  z.object({ type: z.literal("revoked") }),
]);

export type LiveEvent = z.infer<typeof liveEventSchema>;

function isInAudience(viewer: Tenant, { audience }: Change) {
  return (
    !audience || audience.userIds.includes(viewer.actor.id) || holds(viewer, audience.orPermission)
  );
}

export const streamEvents = tenantSteps("organization:read", { writes: false })
  .route({
    method: "GET",
    path: "/organizations/{organizationId}/events",
    summary: "Hear what changes, as server-sent events",
  })
  .input(organizationInput)
  .output(eventIterator(liveEventSchema))
  .handler(async function* ({ input, context, signal }): AsyncGenerator<LiveEvent> {
    async function currentViewer() {
      if (!(await findCaller(context.headers))) return undefined;
      return context
        .transact(async (tenant) => tenant)
        .catch((error) => {
          if (!(error instanceof AppError)) throw error;
          return undefined;
        });
    }

    let type: "ready" | "changed" = "ready";
    for await (const changes of changeBatches(input.organizationId, signal)) {
      // Asked again before each event: the right to listen may have ended with this very change.
      const viewer = await currentViewer();
      if (!viewer) return yield { type: "revoked" };

      const changed = new Set(
        changes.flatMap((change) => (isInAudience(viewer, change) ? change.topics : "audit")),
      );
      const topics = [...changed].filter((topic) => holds(viewer, permissionFor(topic)));
      if (type === "changed" && topics.length === 0) continue;
      yield { type, topics, role: viewer.role, permissions: permissionsHeld(viewer) };
      type = "changed";
    }
  });
