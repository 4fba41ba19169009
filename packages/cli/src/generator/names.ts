import { SetupError } from "@roster/config/setup-error";
import pluralize from "pluralize-esm";

/** Postgres cuts identifiers at 63 bytes, and the longest index name adds 32 to this. */
const LONGEST_NAME = 30;

const capitalize = (word: string) => word.charAt(0).toUpperCase() + word.slice(1);

export function spellings(words: string[]) {
  const pascal = words.map(capitalize).join("");
  const label = words.join(" ");
  return {
    camel: words[0] + pascal.slice(words[0]?.length),
    pascal,
    kebab: words.join("-"),
    label,
    title: capitalize(label),
  };
}

export const wordsOf = (name: string) =>
  name
    .replace(/([a-z0-9])([A-Z])/g, "$1 $2")
    .toLowerCase()
    .split(/[-_ ]/);

/** The placeholders of the templates, from a name such as "invoice" or "purchase-orders". */
export function namesFor(input: string) {
  if (!/^[a-z][a-z0-9]*([-_ ][a-z][a-z0-9]*)*$/i.test(input) || input.length > LONGEST_NAME) {
    throw new SetupError(
      `"${input}" cannot be a feature's name. Use a noun of up to ${LONGEST_NAME} letters, such as invoice or purchase-order.`,
    );
  }
  const words = wordsOf(input);
  const noun = words.pop() as string;
  const one = spellings([...words, pluralize.singular(noun) || noun]);
  const many = spellings([...words, pluralize.plural(noun)]);
  return {
    thing: one.camel,
    things: many.camel,
    Thing: one.pascal,
    Things: many.pascal,
    file: one.kebab,
    folder: many.kebab,
    label: one.label,
    aLabel: `${/^[aeio]/.test(one.label) ? "an" : "a"} ${one.label}`,
    labels: many.label,
    Label: one.title,
    Labels: many.title,
  };
}

export type Names = ReturnType<typeof namesFor>;

export function fill(template: string, names: Record<string, string>) {
  return template.replace(/__([A-Za-z]+)__/g, (placeholder, key) => names[key] ?? placeholder);
}
