/** Breaks a statement that Postgres wrote into lines that a person can follow. */

const WIDTH = 100;
const TOKEN = /'(?:[^']|'')*'|"[^"]*"|[(),]|\s+|[^\s'"(),]+/g;

/** Where a line may begin, from what binds least. Each is tried on a token and those after it. */
const BREAKS = [
  /^(USING|WITH CHECK|CHECK|FOREIGN|REFERENCES|FOR EACH|EXECUTE|FROM|(LEFT )?JOIN|WHERE|UNION) /,
  /^(WHEN|ELSE) /,
  /^OR (?!INSERT|UPDATE|DELETE)/,
  /^AND /,
];
const KEEPS_NEXT_WORD = ["WITH", "DISTINCT", "LEFT", "SELECT"];

/** A token, or what stands in a pair of parentheses. */
type Part = string | Part[];

/** Leaves out what Postgres adds and nobody writes. */
function nest(tokens: string[]) {
  const parts: Part[] = [];
  for (let token = tokens.shift(); token && token !== ")"; token = tokens.shift()) {
    const last = parts.at(-1);
    if (token === "::text" && typeof last === "string" && last.endsWith("'")) continue;
    if (token !== "(") {
      parts.push(token.trim() || " ");
      continue;
    }
    const inner = nest(tokens);
    const isOperand = ["AND", "OR", "NOT"].includes(`${parts.at(-2)}`);
    if (isOperand && inner.length === 3 && inner[0] === "EXISTS") parts.push(...inner);
    else parts.push(inner);
  }
  const isNamedAfterItsFunction = /^SELECT [\w.]+\(.*\) AS \w+$/.test(inOneLine(parts));
  return isNamedAfterItsFunction && `${parts.at(-6)}`.endsWith(`.${parts.at(-1)}`)
    ? parts.slice(0, -4)
    : parts;
}

const inOneLine = (parts: Part[]): string =>
  parts
    .map((part) => (typeof part === "string" ? part : `(${inOneLine(part)})`))
    .join("")
    .trim();

function splitAt(parts: Part[], startsPiece: (index: number) => boolean) {
  const starts = [...parts.keys()].filter((index) => index === 0 || startsPiece(index));
  return starts.map((start, piece) => parts.slice(start, starts[piece + 1]));
}

/** As many of a list's items to a line as fit. */
function fill(parts: Part[], indent: string) {
  const filled: string[] = [];
  for (const item of splitAt(parts, (index) => parts[index - 1] === ",").map(inOneLine)) {
    const isFull = filled.length === 0 || `${filled.at(-1)} ${item}`.length >= WIDTH;
    filled.push(isFull ? indent + item : `${filled.pop()} ${item}`);
  }
  return filled.join("\n");
}

function openLongestGroup(parts: Part[], indent: string) {
  const [longest] = parts
    .filter((part) => typeof part !== "string")
    .sort((a, b) => inOneLine(b).length - inOneLine(a).length);
  if (!longest) return fill(parts, indent);
  const at = parts.indexOf(longest);
  return [
    indent + inOneLine([...parts.slice(0, at), "("]),
    lines(longest, `${indent}  `),
    indent + inOneLine([")", ...parts.slice(at + 1)]),
  ].join("\n");
}

function lines(parts: Part[], indent: string, level = 0): string {
  const whole = indent + inOneLine(parts);
  if (whole.length < WIDTH) return whole;
  const breaks = BREAKS[level];
  if (!breaks) return openLongestGroup(parts, indent);
  const startsLine = (index: number) =>
    typeof parts[index] === "string" &&
    breaks.test(parts.slice(index, index + 4).join("")) &&
    !KEEPS_NEXT_WORD.includes(`${parts[index - 2]}`);
  return splitAt(parts, startsLine)
    .filter((piece) => inOneLine(piece))
    .map((piece, line) => lines(piece, indent || (line > 0 ? "  " : ""), level + 1))
    .join("\n");
}

export const layOut = (statement: string) => lines(nest(statement.match(TOKEN) ?? []), "");
