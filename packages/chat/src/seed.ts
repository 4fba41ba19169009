import type { Transaction } from "@roster/db";

const QUESTION = "Write a short welcome for a new colleague";
const ANSWER =
  "Welcome to Acme! You will find our current work under Projects. Ask anyone, about anything.";

export async function seed(db: Transaction, demo: { organizationId: string; ownerId: string }) {
  const { id: chatId } = await db.chat.create({ data: { ...demo, title: QUESTION } });
  const inChat = { organizationId: demo.organizationId, chatId };
  await db.chatMessage.createMany({
    data: [
      { ...inChat, role: "user", text: QUESTION, createdAt: new Date(Date.now() - 1000) },
      { ...inChat, role: "assistant", text: ANSWER, outcome: "complete" },
    ],
  });
}
