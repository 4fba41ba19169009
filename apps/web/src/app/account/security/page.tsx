import { getAccount } from "@roster/auth/account/get-account";
import { deviceOf } from "@/features/account/device";
import { Passkeys } from "@/features/account/passkeys";
import { Sessions } from "@/features/account/sessions";
import { SignInMethods } from "@/features/account/sign-in-methods";
import { TwoFactor } from "@/features/account/two-factor";
import { SignInError } from "@/features/identity/sign-in-error";
import { Slot } from "@/generated/slots/sessions-note";
import { withMessages } from "@/i18n/with-messages";
import { load, readQuery } from "@/lib/server/request";
import { titled } from "@/lib/server/title";

export const generateMetadata = titled("account.security");

async function AccountSecurityPage({ searchParams }: PageProps<"/account/security">) {
  const account = await load(getAccount, undefined);
  const { error } = await readQuery(searchParams);
  return (
    <>
      <SignInError error={error} />
      <SignInMethods {...account} />
      <TwoFactor {...account} />
      <Passkeys {...account} />
      <Sessions
        sessions={account.sessions.map((session) => ({
          ...session,
          device: deviceOf(session.userAgent),
        }))}
      >
        <Slot />
      </Sessions>
    </>
  );
}

export default withMessages(AccountSecurityPage, ["account", "identity"]);
