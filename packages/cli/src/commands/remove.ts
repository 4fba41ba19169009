import { SetupError } from "@roster/config/setup-error";
import { FEATURE_LIST, installedFeatures } from "../features/list";
import { carryOut } from "../generator/carry-out";
import { namesFor } from "../generator/names";
import { planRemoval } from "../generator/plan-removal";
import { print, reportStep } from "../report";
import { tryRewritingRules } from "../rules/folder";

function findFeature([name, ...more]: string[]) {
  const installed = installedFeatures();
  const choose = `${FEATURE_LIST} has: ${installed.join(", ")}`;
  if (!name || more.length > 0) throw new SetupError(`Usage: npm run remove -- <part>. ${choose}`);
  const feature = installed.includes(name) ? name : namesFor(name).folder;
  if (!installed.includes(feature))
    throw new SetupError(`There is no feature "${name}". ${choose}`);
  return feature;
}

export default async function remove(args: string[]) {
  const feature = findFeature(args);
  const { draft, changesDatabase, heldBack, note } = await planRemoval(feature);
  reportStep(`Removing ${draft.removed.join(", ")}`);
  await carryOut(draft);
  if (changesDatabase) await tryRewritingRules();

  print(`\nRemoved ${feature}. Its files are in ${draft.bin}, which git ignores.`);
  if (heldBack)
    print(`Its data is still there. \`npm run db:migrate\` drops it, with ${heldBack}.`);
  if (note) print(note);
}
