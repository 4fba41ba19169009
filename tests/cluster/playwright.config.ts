import { defineConfig } from "@playwright/test";
import browserTests from "../../playwright.config";

// One cluster, and one fault at a time.
export default defineConfig(browserTests, {
  testDir: ".",
  workers: 1,
  fullyParallel: false,
  outputDir: "../../test-results",
});
