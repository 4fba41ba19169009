import { config } from "@roster/config";
import { ROLES } from "@roster/config/roles";
import { z } from "zod";
import { AppError } from "../errors/app-error";
import { canonicalAddress } from "./address";

// Postgres cannot store NUL or half a surrogate pair, and a line break must not reach a mail header.
const UNFIT_FOR_A_LINE = /[\p{Cc}\p{Cs}\u2028\u2029]/u;
const UNFIT_FOR_TEXT = /[^\P{Cc}\t\n\r]|\p{Cs}/u;

export const isStorableText = (text: string) => !UNFIT_FOR_TEXT.test(text);

export const lineSchema = (maxLength: number) =>
  z
    .string()
    .trim()
    .max(maxLength)
    .refine((line) => !UNFIT_FOR_A_LINE.test(line), "controlCharacters");

export const nameSchema = lineSchema(config.limits.nameLength).min(1);
/** For sign-up, where an empty field asks for no team. */
export const teamNameSchema = lineSchema(config.limits.nameLength).optional();
export const searchSchema = lineSchema(254).optional().describe("Text to search for");

/** Text of several lines. */
export const textSchema = (maxLength: number) =>
  z.string().trim().max(maxLength).refine(isStorableText, "controlCharacters");

export const descriptionSchema = textSchema(config.limits.descriptionLength);

/** A day such as 2027-03-31, for a `@db.Date` column. It is the same day in every time zone. */
export const daySchema = z.iso
  .date("badDay")
  .refine((day) => !day.startsWith("0"), "badDay")
  .transform((day) => new Date(day));

export const dayOf = (date: Date | null) => date?.toISOString().slice(0, 10) ?? null;

export const emailSchema = z
  .string()
  .trim()
  .overwrite((text) => (text.length <= 254 && canonicalAddress(text)) || text)
  .max(254, { abort: true })
  .refine(canonicalAddress, "badEmail")
  .meta({ format: "idn-email" });

export const newPasswordSchema = z
  .string()
  .min(config.limits.passwordLength.min)
  .max(config.limits.passwordLength.max);

export const idSchema = z.string().regex(/^[\w-]{1,64}$/);

export const idsSchema = (max: number) =>
  z
    .array(idSchema)
    .max(max)
    .overwrite((ids) => [...new Set(ids)]);

export const futureTimeSchema = z.iso
  .datetime({ offset: true, error: "badDate" })
  .refine((time) => !(new Date(time).getUTCFullYear() > 9999), "badDate")
  .refine((time) => new Date(time) > new Date(), "inThePast");

/** The start of every tenant use case's input. */
export const organizationInput = z.object({ organizationId: idSchema });

/** A boolean that may also arrive as text, from a query string or a form. */
export const flagSchema = z.union([z.boolean(), z.stringbool()]).default(false);

/** For routes that end in `/{id}`. */
export const itemInput = organizationInput.extend({ id: z.string() });

/** An id that is malformed, unknown or hidden by a policy is "not found" alike. */
export async function requireItem<Item>(id: string, find: () => Promise<Item | null>) {
  const item = idSchema.safeParse(id).success && (await find());
  if (!item) throw new AppError("NOT_FOUND");
  return item;
}

/** A URL that the server will call. Where it may lead is checked at connection time. */
export const webUrlSchema = lineSchema(2000).refine((text) => {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  return url && /^https?:$/.test(url.protocol) && !url.username && !url.password;
}, "badUrl");

/** For a name from an outside provider, which cannot be asked to mend it. */
export function nameOrFallback(name: unknown, email: string) {
  return (
    nameSchema.safeParse(name).data ?? email.replace(/@.*/, "").slice(0, config.limits.nameLength)
  );
}

/** No enum, since an unknown role is refused as `BAD_ROLE`. */
export const roleInput = lineSchema(100).describe(`The name of a role: ${ROLES.join(", ")}`);
