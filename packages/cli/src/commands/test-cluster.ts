import { runPlaywright } from "../playwright";
import build from "./build";

export default async function testCluster(filters: string[]) {
  await build();
  await runPlaywright("--config", "tests/cluster", ...filters);
}
