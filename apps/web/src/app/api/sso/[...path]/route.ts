export { handleSso as GET, handleSso as POST } from "@roster/api/sso";
