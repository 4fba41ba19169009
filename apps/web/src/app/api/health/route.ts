export { handleHealth as GET } from "@roster/api/health";
