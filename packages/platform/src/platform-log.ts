import { idSchema } from "@roster/auth/input/fields";
import { keyset, pageInput } from "@roster/auth/input/paging";
import { systemDb } from "@roster/db/system";
import { z } from "zod";
import { platformQuery } from "./gate";

const newestFirst = keyset("id", "desc");

export const listPlatformEvents = platformQuery
  .input(z.object({ ...pageInput, targetId: idSchema.optional() }))
  .handler(async ({ input }) => {
    const events = await systemDb().platformEvent.findMany(
      newestFirst.query(input, { targetId: input.targetId }),
    );
    // Names are not unique. The address is looked up, so that it goes with the account.
    const targets = await systemDb().user.findMany({
      where: { id: { in: events.map(({ targetId }) => targetId) } },
      select: { id: true, email: true },
    });
    return newestFirst.page(input, events, (event) => ({
      ...event,
      targetEmail: targets.find(({ id }) => id === event.targetId)?.email ?? null,
    }));
  });
