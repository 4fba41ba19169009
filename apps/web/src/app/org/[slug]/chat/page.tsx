import { ChatPage } from "@/features/chat/chat-page";
import { requireOrganization } from "@/lib/server/organization";
import { titled } from "@/lib/server/title";

export const generateMetadata = titled("chat.title");

export default async function Page({ params }: PageProps<"/org/[slug]/chat">) {
  await requireOrganization(params, "chat:use");
  return <ChatPage />;
}
