import { postTo, startStandIn } from "@roster/stripe-stand-in/server";
import { startAiServer } from "@roster/testing/counterparts/ai-server";
import { test as base } from "./fixtures";

/** An app with billing, the chat and assistants turned on. */
export const test = base.extend({
  settings: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const ai = await startAiServer();
      const stripe = await startStandIn({
        deliver: (event) => postTo(process.env.TEST_APP_URL)(event),
      });
      await use({ BILLING_ENABLED: true, MCP_ENABLED: true, ...stripe.variables, ...ai.settings });
      stripe.close();
      ai.close();
    },
    { scope: "worker" },
  ],
});
