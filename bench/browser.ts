import { chromium } from "@playwright/test";
import browserTests from "../playwright.config";

export const launchBrowser = () => chromium.launch(browserTests.use.launchOptions);

/** Waits until React has taken the element over. */
export const isLive = (page, selector) =>
  page.waitForFunction(
    (given) =>
      Object.keys(document.querySelector(given) ?? {}).some((key) =>
        key.startsWith("__reactProps"),
      ),
    selector,
  );
