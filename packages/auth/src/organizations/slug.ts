import { randomBytes } from "node:crypto";
import { config } from "@roster/config";
import slugify from "@sindresorhus/slugify";
import { z } from "zod";

const SUFFIX_LENGTH = 7;

export const slugSchema = z
  .string()
  .trim()
  .toLowerCase()
  .min(1)
  .max(config.limits.slugLength)
  .regex(/^[a-z0-9]+(?:-[a-z0-9]+)*$/, "badSlug");

/** A valid slug with room for a suffix. Scripts that have no Latin spelling fall back on "org". */
export function slugFrom(name: string) {
  const latin = slugify(name, { decamelize: false }).slice(
    0,
    config.limits.slugLength - SUFFIX_LENGTH,
  );
  return latin.replace(/-+$/, "") || "org";
}

export function withRandomSuffix(slug: string) {
  return `${slug}-${randomBytes(3).toString("hex")}`;
}
