import { packageCommand } from "../paths";
import { generatePrismaClient } from "../prisma-client";
import { run } from "../processes/child";

export default async function build() {
  await generatePrismaClient();
  await run("The build", packageCommand("turbo", "run", "build"), {
    env: { NODE_ENV: "production" },
  });
}
