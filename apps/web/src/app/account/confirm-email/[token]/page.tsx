import { ConfirmEmail } from "@/features/account/profile";
import { withMessages } from "@/i18n/with-messages";
import { requireUser } from "@/lib/server/request";
import { titled } from "@/lib/server/title";

export const generateMetadata = titled("account.email.confirm");

async function ConfirmEmailPage({ params }: PageProps<"/account/confirm-email/[token]">) {
  await requireUser();
  return <ConfirmEmail token={(await params).token} />;
}

export default withMessages(ConfirmEmailPage, ["account"]);
