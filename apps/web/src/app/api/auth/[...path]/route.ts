export { handleIdentity as GET, handleIdentity as POST } from "@roster/api/identity";
