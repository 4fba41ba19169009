import { roleNamed } from "./find-columns";
import { hasAddress } from "./row";

export interface Mention {
  /** Not yet validated. */
  address: string;
  role?: string;
}

const LONGEST_WORD = 1000;

function tidy(word: string) {
  return word
    .slice(0, LONGEST_WORD)
    .replace(/^["'“‘]+|["'”’.]+$/g, "")
    .replace(/^mailto:/i, "");
}

function mentionsInPart(part: string): Mention[] {
  const bracketed = [...part.matchAll(/[<([]([^<>()[\]]*)[>)\]]/g)]
    .map(([, inside = ""]) => inside.trim())
    .filter(hasAddress);
  if (bracketed.length > 0) {
    const role = roleNamed(
      part
        .split(/[>)\]]/)
        .at(-1)
        ?.trim(),
    );
    return bracketed.map((address) => ({ address: tidy(address), role }));
  }

  const words = part
    .replace(/\([^()]*\)/g, "")
    .split(" ")
    .filter(Boolean);
  // A bullet, or a number in a list.
  if (/^([-*•]|\d+[.)])$/.test(words[0] ?? "")) words.shift();
  const role = roleNamed(words.at(-1));
  if (role) words.pop();
  // "ana smith@example.com" is kept whole and refused. Its last word would be someone else.
  const addresses = words.every(hasAddress) ? words.map(tidy) : [words.join(" ")];
  return addresses.map((address) => ({ address, role }));
}

/** The addresses in one cell: bare, or as mail programs write them. */
export function findAddresses(cell: string): Mention[] {
  return cell
    .replace(/"[^"]*" ?(?=<)/g, "")
    .split(/[,;]/)
    .filter(hasAddress)
    .flatMap(mentionsInPart);
}
