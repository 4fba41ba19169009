import { featureOf, isInstalled } from "@roster/config/features";
import { systemDb } from "@roster/db/system";
import { withHooks } from "@roster/testing/hooks";
import { createCast } from "@roster/testing/people";
import { withSettings } from "@roster/testing/settings";
import { expect, test } from "vitest";
import { z } from "zod";
import { LIMITS } from "../gate/plans";
import { usage } from "../hooks";
import { organizationInput } from "../input/fields";
import { tenantUpload } from "./upload";

test.runIf(isInstalled("projects") && isInstalled("billing"))(
  "an upload is held to the plan's limits, which are counted around its attaching alone",
  async () => {
    const { team, owner } = await createCast();
    withSettings({ BILLING_ENABLED: true });
    const limits = { attachments: { free: 1 } };
    Object.assign(featureOf("project:write"), { limits });
    Object.assign(LIMITS, limits);
    let attached = 0;
    const counted = [];
    await withHooks({
      count: usage("attachments", async () => {
        counted.push(attached);
        return attached;
      }),
    });
    const useCase = tenantUpload("project:write", { maxBytes: 10 })
      .input(organizationInput.extend({ file: z.file() }))
      .handler(({ input, context }) => context.storeFile(input.file, async () => ++attached));
    const upload = () =>
      owner.call(useCase, { organizationId: team.id, file: new File(["text"], "a.txt") });

    expect([(await upload()).outcome, counted]).toEqual(["ok", [0, 1]]);
    expect((await upload()).outcome).toBe("409 PLAN_LIMIT_REACHED");
    expect(await systemDb().storedFile.count()).toBe(0);
  },
);
