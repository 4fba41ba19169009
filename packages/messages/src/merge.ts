export type Catalog = Record<string, unknown>;

/** The build compiles a message to an array, which must stay whole. */
const isGroup = (value: unknown): value is Catalog =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** Adds a feature's text to a catalog. It cannot replace any, which would be an accident. */
export function mergeCatalogs(catalog: Catalog, added: Catalog, path = ""): Catalog {
  const merged = { ...catalog };
  for (const [key, value] of Object.entries(added)) {
    const present = Object.hasOwn(catalog, key) ? catalog[key] : undefined;
    if (present === undefined) merged[key] = value;
    else if (isGroup(present) && isGroup(value))
      merged[key] = mergeCatalogs(present, value, `${path}${key}.`);
    else throw new Error(`Two catalogs have the message "${path}${key}". Rename one.`);
  }
  return merged;
}
