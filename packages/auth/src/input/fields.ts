import { config } from "@roster/config";
import { z } from "zod";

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
export const searchSchema = lineSchema(254).optional();

export const descriptionSchema = z
  .string()
  .trim()
  .max(config.limits.descriptionLength)
  .refine(isStorableText, "controlCharacters");

export const emailSchema = z.string().trim().toLowerCase().max(254).check(z.email("badEmail"));

export const newPasswordSchema = z
  .string()
  .min(config.limits.passwordLength.min)
  .max(config.limits.passwordLength.max);

export const idSchema = z.string().regex(/^[\w-]{1,64}$/);

/** The start of every tenant use case's input. */
export const organizationInput = z.object({ organizationId: idSchema });

/** A boolean that may also arrive as text, from a query string or a form. */
export const flagSchema = z.union([z.boolean(), z.stringbool()]).default(false);
