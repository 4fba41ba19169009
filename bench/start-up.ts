import { rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { ROOT } from "@roster/cli/paths";
import { findFreePort } from "@roster/cli/ports";
import { devBuildFolder } from "@roster/cli/serve";
import { isInstalled } from "@roster/config/features";
import { runCommand } from "@roster/testing/app-process";
import { isLive, launchBrowser } from "./browser";
import { send, succeed } from "./client";
import { millisecondsOf, report, reportRatio } from "./measure";

/** Each with what shows that it has come from the server. */
const PAGES = {
  Members: "tbody tr",
  ...(isInstalled("projects") && { Projects: "text=No projects yet" }),
  "Audit log": "main li, main tbody tr",
  Settings: "main form",
};

async function secondsOf(root, variables, use) {
  const dev = runCommand(["dev"], variables, { root });
  const url = `http://localhost:${variables.PORT}`;
  return (await millisecondsOf(() => dev.ready().then(() => use(url))).finally(dev.stop)) / 1000;
}

/** With no database and no compiler cache. */
async function fromNothing(root, folder, run) {
  const variables = { PORT: await findFreePort(), DATA_DIR: folder };
  return run(variables).finally(() =>
    rmSync(join(root, "apps/web", devBuildFolder(folder)), { recursive: true, force: true }),
  );
}

export async function startUp({ folder }) {
  const firstPage = (url) => succeed(send({ url }, undefined, "GET", "/"));
  const [cold, warm] = await fromNothing(ROOT, join(folder, "dev"), async (variables) => [
    await secondsOf(ROOT, variables, firstPage),
    await secondsOf(ROOT, variables, firstPage),
  ]);
  report(
    "`npm run dev` to the first page",
    `${cold.toFixed(1)} s the first time, then ${warm.toFixed(1)} s`,
    "under 15 s",
  );
}

async function walk(page, url) {
  const follow = (name) => page.getByRole("link", { name, exact: true }).first().click();
  page.setDefaultTimeout(120_000);
  await page.goto(`${url}/sign-up`);
  await isLive(page, "form button");
  await page.getByLabel("Name").fill("Ana");
  await page.getByLabel("Email").fill("ana@example.com");
  await page.getByLabel("Password").fill("correct horse battery");
  await page.getByRole("button", { name: "Create account" }).click();
  await page.getByRole("link", { name: "Open the development inbox" }).waitFor();
  await page.goto(`${url}/dev/mail`);
  await follow("Open the link");
  await isLive(page, "aside a");
  for (const [name, content] of Object.entries(PAGES)) {
    const from = page.url();
    await follow(name);
    await page.waitForURL(({ href }) => href !== from);
    await page.locator(content).first().waitFor();
  }
}

/** `BENCH_OTHER_CHECKOUT` names an installed checkout of another version, to be measured beside this one. */
export async function newcomer({ folder }) {
  const other = process.env.BENCH_OTHER_CHECKOUT;
  const browser = await launchBrowser();
  const seconds = [];
  for (const root of other ? [ROOT, resolve(other)] : [ROOT]) {
    // Without a graphics card, drawing a loading animation takes a core from the compiler.
    const page = await browser.newPage({ reducedMotion: "reduce" });
    seconds.push(
      await fromNothing(root, join(folder, `newcomer-${seconds.length}`), (variables) =>
        secondsOf(root, variables, (url) => walk(page, url)),
      ),
    );
    await page.close();
  }
  await browser.close();
  const name = "`npm run dev`, cold, through sign-up to five pages";
  if (other) reportRatio(`${name}, against the other checkout`, seconds, "s", "at most 0.5×");
  else report(name, `${seconds[0].toFixed(1)} s`, "none");
}
