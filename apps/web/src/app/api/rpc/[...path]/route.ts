export { handleRpc as GET, handleRpc as POST } from "@roster/api/rpc";
