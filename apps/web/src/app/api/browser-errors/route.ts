export { handleBrowserError as POST } from "@roster/api/browser-errors";
