import type { Tenant } from "@roster/auth/gate/tenant";
import { tenantMutation, tenantQuery } from "@roster/auth/gate/use-case";
import { itemInput, organizationInput, requireItem } from "@roster/auth/input/fields";
import { keyset, pageInput, pageOf } from "@roster/auth/input/paging";
import { ChatRole, ReplyOutcome } from "@roster/db";
import { z } from "zod";

const path = "/organizations/{organizationId}/chats";
const MOST_MESSAGES_SHOWN = 200;
const newestFirst = keyset("id", "desc");

const chatSchema = z.object({ id: z.string(), title: z.string(), createdAt: z.date() });
const messageSchema = z.object({
  id: z.string(),
  role: z.enum(ChatRole),
  text: z.string(),
  outcome: z.enum(ReplyOutcome).nullable(),
});

export type MessageItem = z.infer<typeof messageSchema>;

/** The database shows a member their own chats only. */
export const requireChat = ({ db }: Tenant, id: string) =>
  requireItem(id, () => db.chat.findUnique({ where: { id } }));

export async function latestMessages({ db }: Tenant, chatId: string, take: number) {
  return (
    await db.chatMessage.findMany({
      where: { chatId },
      orderBy: [{ createdAt: "desc" }, { id: "desc" }],
      take,
    })
  ).reverse();
}

export const listChats = tenantQuery("chat:use")
  .route({ method: "GET", path, summary: "List the caller's chats" })
  .input(organizationInput.extend(pageInput))
  .output(pageOf(chatSchema))
  .handler(async ({ input, context: { tenant } }) =>
    newestFirst.page(
      input,
      await tenant.db.chat.findMany(newestFirst.query(input, {})),
      (chat) => chat,
    ),
  );

export const getChat = tenantQuery("chat:use")
  .route({ method: "GET", path: `${path}/{id}`, summary: "Read a chat's latest messages" })
  .input(itemInput)
  .output(chatSchema.extend({ messages: z.array(messageSchema) }))
  .handler(async ({ input: { id }, context: { tenant } }) => ({
    ...(await requireChat(tenant, id)),
    messages: await latestMessages(tenant, id, MOST_MESSAGES_SHOWN),
  }));

export const deleteChat = tenantMutation("chat:use")
  .route({ method: "DELETE", path: `${path}/{id}`, summary: "Delete a chat" })
  .input(itemInput)
  .output(chatSchema)
  .handler(async ({ input: { id }, context: { tenant } }) => {
    await requireChat(tenant, id);
    return tenant.db.chat.delete({ where: { id } });
  });
