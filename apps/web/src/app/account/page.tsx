import { previewAccountDeletion } from "@roster/auth/account/delete-account";
import { pictureUrlOf } from "@roster/auth/account/picture-file";
import { EmailAddress, Profile } from "@/features/account/profile";
import { YourData } from "@/features/account/your-data";
import { load, requireUser } from "@/lib/server/request";
import { titled } from "@/lib/server/title";

export const generateMetadata = titled("account.title");

export default async function AccountPage() {
  const user = await requireUser();
  return (
    <>
      <Profile name={user.name} pictureUrl={pictureUrlOf(user)} />
      <EmailAddress email={user.email} />
      <YourData {...(await load(previewAccountDeletion, undefined))} />
    </>
  );
}
