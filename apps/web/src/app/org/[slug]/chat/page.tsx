import { ChatPage } from "@/features/chat/chat-page";
import { withMessages } from "@/i18n/with-messages";
import { requireOrganization } from "@/lib/server/organization";
import { titled } from "@/lib/server/title";

export const generateMetadata = titled("chat.title");

async function Page({ params }: PageProps<"/org/[slug]/chat">) {
  await requireOrganization(params, "chat:use");
  return <ChatPage />;
}

export default withMessages(Page, ["chat"]);
