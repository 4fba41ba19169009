import { deleteChat, getChat, listChats } from "./chats";
import { sendMessage } from "./send-message";

export const chats = { list: listChats, get: getChat, delete: deleteChat, send: sendMessage };

export const router = { chats };
