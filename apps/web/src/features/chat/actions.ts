"use server";

import { chats } from "@roster/chat/router";
import { action } from "@/lib/server/action";

export const deleteChatAction = action(chats.delete);
