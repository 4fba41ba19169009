import { openDatabase } from "../database";
import { loadSettings } from "../settings";

export default async function migrate() {
  await openDatabase(loadSettings());
}
