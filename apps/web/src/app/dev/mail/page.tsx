import { usesDevInbox } from "@roster/config/env";
import { readDevInbox } from "@roster/email/transports/dev-inbox";
import { notFound } from "next/navigation";
import { Inbox } from "@/features/dev-inbox/inbox";
import { readQuery } from "@/lib/server/request";
import { titled } from "@/lib/server/title";

const MAILS_SHOWN = 50;

export const generateMetadata = titled("devInbox.title");

export default async function DevMailPage({ searchParams }: PageProps<"/dev/mail">) {
  const { id } = await readQuery(searchParams);
  if (!usesDevInbox()) notFound();
  const mails = await readDevInbox(MAILS_SHOWN);
  return <Inbox mails={mails} selected={mails.find((mail) => mail.id === id) ?? mails[0]} />;
}
