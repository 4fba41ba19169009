import { config } from "@roster/config";
import { z } from "zod";
import { AppError } from "../errors/app-error";
import type { Tenant } from "../gate/tenant";
import { tenantMutation } from "../gate/use-case";
import { idsSchema, itemInput } from "../input/fields";
import { listedAddress } from "../invitations/import/listed-address";
import { addToGroup, removeFromGroup } from "../members/group-people";
import { requireMember } from "../members/guards";
import { GROUPS, requireGroup } from "./group";

const path = `${GROUPS}/{id}/members` as const;
const { importAddresses, importBytes } = config.limits;

const placeOne = (method: "PUT" | "DELETE", summary: string, move: typeof addToGroup) =>
  tenantMutation("member:update")
    .route({ method, path: `${path}/{userId}`, summary })
    .input(itemInput.extend({ userId: z.string() }))
    .output(z.object({ id: z.string(), userId: z.string() }))
    .handler(async ({ input: { id, userId }, context: { tenant } }) => {
      const group = await requireGroup(tenant, id);
      await requireMember(tenant, userId);
      await move(tenant, group, [userId]);
      return { id, userId };
    });

export const addGroupMember = placeOne("PUT", "Put a member into a group", addToGroup);
export const removeGroupMember = placeOne(
  "DELETE",
  "Take a member out of a group",
  removeFromGroup,
);

async function membersListedIn({ db }: Tenant, text: string) {
  if (!text) return { userIds: [], notFound: [] };
  // Not imported above: it loads the readers of every format.
  const { readList } = await import("../invitations/import/read-list");
  const { entries } = await readList(new Blob([text])).catch((error: unknown) => {
    throw error instanceof AppError
      ? new AppError(error.code, { ...error.details, field: "addresses" })
      : error;
  });
  const listed = entries
    .filter(({ fault }) => fault !== "lineIsTitle")
    .map(({ address, fault }) => ({ address, email: (!fault && listedAddress(address)) || "" }));
  const users = await db.user.findMany({
    where: { email: { in: listed.map(({ email }) => email) } },
    select: { id: true, email: true },
  });
  const known = new Set(users.map(({ email }) => email));
  const notFound = listed.filter(({ email }) => !known.has(email)).map(({ address }) => address);
  return { userIds: users.map(({ id }) => id), notFound: [...new Set(notFound)] };
}

export const changeGroupMembers = tenantMutation("member:update")
  .meta({ tool: "Add members to a group or take them out, by their user ids." })
  .route({ method: "PATCH", path, summary: "Put many members into a group, or take them out" })
  .input(
    itemInput
      .extend({
        add: idsSchema(importAddresses).optional().describe("User ids"),
        addresses: z
          .string()
          .trim()
          .max(importBytes)
          .optional()
          .describe("A pasted list of members to add"),
        remove: idsSchema(importAddresses).optional().describe("User ids"),
      })
      .strict(),
  )
  .output(
    z.object({
      added: z.int(),
      removed: z.int(),
      notFound: z.array(z.string()).describe("What in `addresses` is no member's"),
    }),
  )
  .handler(
    async ({ input: { id, add = [], addresses = "", remove = [] }, context: { tenant } }) => {
      const group = await requireGroup(tenant, id);
      if ((await tenant.db.member.count({ where: { userId: { in: add } } })) < add.length)
        throw new AppError("BAD_REQUEST", { reason: "noSuchMember", field: "add" });
      const { userIds, notFound } = await membersListedIn(tenant, addresses);
      return {
        added: await addToGroup(tenant, group, [...new Set([...add, ...userIds])]),
        removed: await removeFromGroup(tenant, group, remove),
        notFound,
      };
    },
  );
