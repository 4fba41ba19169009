import { typeScriptCommand } from "../paths";
import { run } from "../processes/child";
import build from "./build";

export default async function bench(parts: string[]) {
  await build();
  await run("The benchmark", typeScriptCommand("bench/main.ts", ...parts));
}
