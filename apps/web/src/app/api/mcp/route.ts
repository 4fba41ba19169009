import { lazyRoute } from "@/lib/server/lazy-route";

const handle = lazyRoute(async () => (await import("@roster/api/mcp")).handleMcp);

export { handle as DELETE, handle as GET, handle as POST };
