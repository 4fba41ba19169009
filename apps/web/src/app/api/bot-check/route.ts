export { handleBotCheck as GET } from "@roster/api/bot-check";
