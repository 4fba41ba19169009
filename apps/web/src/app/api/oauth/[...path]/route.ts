import { lazyRoute } from "@/lib/server/lazy-route";

const handle = lazyRoute(async () => (await import("@roster/api/mcp")).handleOAuth);

export { handle as GET, handle as POST };
