import { cpSync } from "node:fs";
import { dirname, join } from "node:path";
import { packageCommand, STANDALONE_SERVER, WEB_DIR } from "../paths";
import { generateCode } from "../prisma-client";
import { run } from "../processes/child";

export default async function build() {
  await generateCode();
  await run("The build", packageCommand("turbo", "run", "build"), {
    env: { NODE_ENV: "production" },
  });
  // Next.js leaves these out of its standalone folder, expecting a CDN to serve them.
  for (const folder of ["public", ".next/static"]) {
    cpSync(join(WEB_DIR, folder), join(dirname(STANDALONE_SERVER), folder), { recursive: true });
  }
}
