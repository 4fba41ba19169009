export { clearEndedAssistants } from "./clear-ended.job";
