import { getOrganization } from "@roster/auth/organizations/get-organization";
import { Connection } from "@/features/sso/connection";
import { Domains } from "@/features/sso/domains";
import { connectionQuery, domainsQuery } from "@/features/sso/queries";
import { SignInRules } from "@/features/sso/sign-in-rules";
import { withMessages } from "@/i18n/with-messages";
import { requireOrganization } from "@/lib/server/organization";
import { Prefetched } from "@/lib/server/prefetched";
import { load } from "@/lib/server/request";
import { titled } from "@/lib/server/title";

export const generateMetadata = titled("shell.pages.security");

async function SecurityPage({ params }: PageProps<"/org/[slug]/settings/security">) {
  const { id } = await requireOrganization(params, "sso:read");
  const { requiresTwoFactor, requiresSso } = await load(getOrganization, { organizationId: id });
  return (
    <Prefetched
      queries={[domainsQuery(id), connectionQuery(id, "oidc"), connectionQuery(id, "saml")]}
    >
      <SignInRules requiresTwoFactor={requiresTwoFactor} requiresSso={requiresSso} />
      <Connection />
      <Domains />
    </Prefetched>
  );
}

export default withMessages(SecurityPage, ["identity", "sso"]);
