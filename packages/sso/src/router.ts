import { claimDomain, listDomains, removeDomain, verifyDomain } from "./domains";
import { deleteConnection, getConnection, saveOidc, saveSaml } from "./manage-connections";
import { setSignInRules } from "./sign-in-rules";

export const sso = {
  oidc: { get: getConnection("oidc"), save: saveOidc, delete: deleteConnection("oidc") },
  saml: { get: getConnection("saml"), save: saveSaml, delete: deleteConnection("saml") },
  domains: { list: listDomains, claim: claimDomain, verify: verifyDomain, remove: removeDomain },
  setRules: setSignInRules,
};

export const router = { sso };
