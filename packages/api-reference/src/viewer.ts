/** For the browser. RapiDoc defines the element `<rapi-doc>` as it loads. */
import type {} from "rapidoc/react";

export type { RapiDocElement } from "rapidoc";

interface Operation {
  tags: string[];
  security: object[];
}

interface Document {
  tags?: { name: string }[];
  paths: Record<string, Record<string, Operation>>;
  components: { securitySchemes: Record<string, object> };
}

const asHeading = (camelCase: string) =>
  camelCase
    .replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)
    .replace(/^./, (letter) => letter.toUpperCase())
    .replace(/^(Api|Sso|Saml|Scim)\b/, (letters) => letters.toUpperCase());

const FOR_KEYS = "With an API key";

/** Keys and what they can call first, and no cookie: a request that is tried here never sends one. */
function forCustomers(document: Document) {
  const { apiKey = {}, session = {} } = document.components.securitySchemes;
  document.components.securitySchemes = { apiKey, session };
  for (const operation of Object.values(document.paths).flatMap(Object.values<Operation>)) {
    operation.security = operation.security.filter((scheme) => !("cookie" in scheme));
    const takesKeys = operation.security.some((scheme) => "apiKey" in scheme);
    operation.tags = takesKeys ? [FOR_KEYS] : operation.tags.map(asHeading);
    if (takesKeys) document.tags = [{ name: FOR_KEYS }];
  }
  return document;
}

export async function loadReference() {
  const [response] = await Promise.all([fetch("/api/v1/openapi.json"), import("rapidoc")]);
  if (!response.ok) throw new Error(response.statusText);
  return forCustomers(await response.json());
}
