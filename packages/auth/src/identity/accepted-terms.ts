import { hookPoint } from "../events/registry";

export interface AcceptedTerms {
  termsVersion?: string;
  privacyVersion?: string;
}

/** Names the versions that the sign-up pages link to, in the request's language. */
export const termsPoint = hookPoint<() => AcceptedTerms>("terms");

/** Columns for an account that someone makes on one of our pages, or through the API. */
export async function acceptedTerms(): Promise<AcceptedTerms> {
  return (await termsPoint.answers())[0]?.answer() ?? {};
}
