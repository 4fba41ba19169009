import { z } from "zod";

/**
 * Your own columns on the three models. A field named here is validated, saved, returned and
 * described in OpenAPI. One that invitation and member share is carried over on accepting.
 * docs/start/customizing.md has the steps.
 */
export const customFields = {
  organization: {},
  member: {},
  invitation: {},
} satisfies Record<string, z.ZodRawShape>;

type Model = keyof typeof customFields;
type Shape<Of extends Model> = (typeof customFields)[Of];

export type CustomValues<Of extends Model> = {
  [Field in keyof Shape<Of>]?: z.infer<Shape<Of>[Field]>;
};

/** As inputs, each may be left out. */
export function customInputs<Of extends Model>(model: Of) {
  const entries = Object.entries(customFields[model] as z.ZodRawShape).map(([field, schema]) => [
    field,
    z.optional(schema),
  ]);
  return Object.fromEntries(entries) as {
    [Field in keyof Shape<Of>]: z.ZodOptional<Shape<Of>[Field] & z.ZodType>;
  };
}

/** The model's custom fields that `source` has. */
export function pickCustom<Of extends Model>(model: Of, source: object) {
  const entries = Object.entries(source).filter(([field]) =>
    Object.hasOwn(customFields[model], field),
  );
  return Object.fromEntries(entries) as CustomValues<Of>;
}
