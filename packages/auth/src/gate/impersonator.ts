import { systemDb } from "@roster/db/system";

export function findImpersonator(id: string) {
  return systemDb().user.findFirst({
    where: { id, role: "admin", banned: false },
    select: { id: true, name: true },
  });
}
