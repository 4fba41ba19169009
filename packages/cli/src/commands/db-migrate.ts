import { openDatabase } from "../database";
import { writeFeatureIndex } from "../features/write-index";
import { faultsAt, warnOf } from "../isolation/check";
import { loadSettings } from "../settings";

export default async function migrate() {
  const { directUrl } = await openDatabase(loadSettings(), { dropsData: true });
  writeFeatureIndex();
  warnOf(await faultsAt(directUrl));
}
