import { SetupError } from "@roster/config/setup-error";
import { FEATURE_LIST, installedFeatures } from "../features/list";
import { carryOut } from "../generator/carry-out";
import { namesFor } from "../generator/names";
import { planRemoval } from "../generator/plan-removal";
import { print, reportStep } from "../report";
import { tryRewritingRules } from "../rules/folder";

/** Each before those that it needs. */
function findFeatures(names: string[]) {
  const installed = installedFeatures();
  const choose = `${FEATURE_LIST} has: ${installed.join(", ")}`;
  if (names.length === 0)
    throw new SetupError(`Usage: npm run remove -- <part> [<part> …]. ${choose}`);
  const asked = names.map((name) => {
    const feature = installed.includes(name) ? name : namesFor(name).folder;
    if (installed.includes(feature)) return feature;
    throw new SetupError(`There is no feature "${name}". ${choose}`);
  });
  return installed.filter((feature) => asked.includes(feature)).reverse();
}

export default async function remove(args: string[]) {
  const features = findFeatures(args);
  const { draft, changesDatabase, heldBack, notes } = await planRemoval(features);
  reportStep(`Removing ${draft.removed.join(", ")}`);
  await carryOut(draft);
  if (changesDatabase) await tryRewritingRules();

  print(`\nRemoved ${features.join(", ")}. The files are in ${draft.bin}, which git ignores.`);
  if (heldBack)
    print(`The data is still there. \`npm run db:migrate\` drops it, with ${heldBack}.`);
  for (const note of notes) print(note);
}
