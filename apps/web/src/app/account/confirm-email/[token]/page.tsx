import { ConfirmEmail } from "@/features/account/profile";
import { requireUser } from "@/lib/server/request";
import { titled } from "@/lib/server/title";

export const generateMetadata = titled("account.email.confirm");

export default async function ConfirmEmailPage({
  params,
}: PageProps<"/account/confirm-email/[token]">) {
  await requireUser();
  return <ConfirmEmail token={(await params).token} />;
}
