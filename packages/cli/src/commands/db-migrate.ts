import { parseArgs } from "node:util";
import { openDatabase } from "../database";
import { writeFeatureIndex } from "../features/write-index";
import { faultsAt, warnOf } from "../isolation/check";
import { loadSettings } from "../settings";

/** With `--keep-data`, for a deployment that nobody watches, it passes over what a removal held back. */
export default async function migrate(args: string[]) {
  const { values } = parseArgs({ args, options: { "keep-data": { type: "boolean" } } });
  const { directUrl } = await openDatabase(loadSettings(), { dropsData: !values["keep-data"] });
  writeFeatureIndex();
  warnOf(await faultsAt(directUrl));
}
