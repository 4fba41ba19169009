import { SetupError } from "@roster/config/setup-error";
import { type Names, spellings, wordsOf } from "./names";

const TYPES = ["string", "text", "int", "boolean", "date", "enum", "member", "file"] as const;
export type FieldType = (typeof TYPES)[number];

const IDENTIFIER = /^[a-z][a-zA-Z0-9]*([-_][a-zA-Z0-9]+)*$/;
const LONGEST_NAME = 24;

/** Every row has these, or every list takes them. */
const TAKEN =
  "id name organization organizationId owner ownerId createdAt updatedAt isControlled q limit cursor token";

interface Code {
  prisma: string;
  /** Zod schemas. A file has a use case of its own instead of an input. */
  input?: string;
  output: string;
  /** In the dialog. */
  control?: string;
  fromForm?: string;
  /** In the list and among the facts. Only short values have one. */
  shown?: string;
}

function codeFor(
  type: FieldType,
  name: string,
  enumType: string,
  choices: string,
  first = "",
): Code {
  const named = `name="${name}" label={t("fields.${name}")}`;
  const text = `form.text("${name}")`;
  switch (type) {
    case "string":
      return {
        prisma: 'String @default("")',
        input: "lineSchema(200).optional()",
        output: "z.string()",
        control: `<TextField ${named} defaultValue={item?.${name}} autoComplete="off" />`,
        fromForm: text,
        shown: `item.${name}`,
      };
    case "text":
      return {
        prisma: 'String @default("")',
        input: "textSchema(10_000).optional()",
        output: "z.string()",
        control: `<TextareaField ${named} defaultValue={item?.${name}} rows={5} />`,
        fromForm: text,
      };
    case "int":
      return {
        prisma: "Int?",
        input: "z.int32().nullish()",
        output: "z.int().nullable()",
        control: `<TextField ${named} defaultValue={item?.${name} ?? ""} autoComplete="off" />`,
        fromForm: `${text}.trim() ? Number(${text}) : null`,
        shown: `item.${name} !== null && format.number(item.${name})`,
      };
    case "boolean":
      return {
        prisma: "Boolean @default(false)",
        input: "z.boolean().optional()",
        output: "z.boolean()",
        control: `<CheckboxField ${named} defaultChecked={item?.${name} ?? false} />`,
        fromForm: `form.list("${name}").length > 0`,
        shown: `common(item.${name} ? "yes" : "no")`,
      };
    case "date":
      return {
        prisma: "DateTime? @db.Date",
        input: "daySchema.nullish()",
        output: "z.iso.date().nullable()",
        control: `<TextField ${named} type="date" max="9999-12-31" defaultValue={item?.${name} ?? ""} />`,
        fromForm: `${text} || null`,
        shown: `item.${name} && <CalendarDay day={item.${name}} />`,
      };
    case "enum":
      return {
        prisma: `${enumType} @default(${first})`,
        input: `z.enum(${choices}).optional()`,
        output: `z.enum(${choices})`,
        control: `<SelectField ${named} defaultValue={item?.${name} ?? "${first}"}>{${choices}.map((choice) => <option key={choice} value={choice}>{t(\`choices.${name}.\${choice}\`)}</option>)}</SelectField>`,
        fromForm: `oneOf(${text}, ${choices})`,
        shown: `<Badge tone={item.${name} === "${first}" ? "primary" : "neutral"}>{t(\`choices.${name}.\${item.${name}}\`)}</Badge>`,
      };
    case "member":
      return {
        prisma: "String?",
        input: 'idSchema.nullish().describe("The user id of an active member")',
        output: "personSchema.nullable()",
        control: `<MemberField name="${name}Id" label={t("fields.${name}")} defaultValue={item?.${name}} />`,
        fromForm: `form.text("${name}Id") || null`,
        shown: `item.${name} && <PersonName name={item.${name}.name} />`,
      };
    case "file":
      return { prisma: "String?", output: "fileSchema.nullable()" };
  }
}

function parseField(argument: string, { Thing }: Names) {
  const fail = (why: string) => new SetupError(`"${argument}" cannot be a field. ${why}`);
  const [, given = "", typeName, list] = /^([^:]*):([^=]*)(?:=(.*))?$/.exec(argument) ?? [];
  const type = TYPES.find((each) => each === typeName);
  if (!type) throw fail(`Write name:type, where the type is one of ${TYPES.join(", ")}.`);
  if (!IDENTIFIER.test(given) || given.length > LONGEST_NAME)
    throw fail(`Use a name of up to ${LONGEST_NAME} letters and digits, such as dueOn.`);

  const choices = list?.split(",") ?? [];
  if ((type === "enum") !== choices.length > 0)
    throw fail("Only an enum has values, and it needs them: status:enum=open,closed.");
  if (
    choices.some((choice) => !/^[a-z]\w{0,29}$/i.test(choice)) ||
    new Set(choices).size < choices.length
  )
    throw fail("Its values must differ, and be words such as open or in_progress.");

  const isRelation = type === "member" || type === "file";
  const words = wordsOf(isRelation ? given.replace(/Id$/, "") : given);
  const { camel: name, pascal: Name, kebab, title: label } = spellings(words);
  const constant = words.join("_").toUpperCase();
  const code = codeFor(type, name, `${Thing}${Name}`, `${constant}_CHOICES`, choices[0]);
  const column = isRelation ? `${name}Id` : name;
  return { type, name, Name, kebab, label, constant, column, choices, ...code };
}

export type Field = ReturnType<typeof parseField>;

/** From arguments such as `body:text` and `status:enum=open,closed`. */
export function parseFields(args: string[], names: Names, parent?: Names) {
  const taken = new Set([
    ...TAKEN.split(" "),
    ...(parent ? [parent.thing, `${parent.thing}Id`] : []),
  ]);
  return args.map((argument) => {
    const field = parseField(argument, names);
    for (const name of new Set([field.name, field.column])) {
      if (taken.has(name) || name in {})
        throw new SetupError(`"${argument}" cannot be a field. The name ${name} is taken.`);
      taken.add(name);
    }
    return field;
  });
}
