import { idSchema, requireItem } from "@roster/auth/input/fields";
import { keyset, pageInput } from "@roster/auth/input/paging";
import { daysAgo } from "@roster/config/time";
import { systemDb } from "@roster/db/system";
import { z } from "zod";
import { platformQuery } from "./gate";
import { presentUser } from "./users";

const USAGE_DAYS = 30;
const newestFirst = keyset("id", "desc");

export const getUser = platformQuery
  .input(z.object({ id: z.string() }))
  .handler(async ({ input: { id } }) => {
    const db = systemDb();
    const sessions = { where: { expiresAt: { gt: new Date() }, impersonatedBy: null } };
    const user = await requireItem(id, () =>
      db.user.findUnique({
        where: { id },
        include: {
          accounts: { select: { providerId: true } },
          _count: { select: { passkeys: true, sessions } },
        },
      }),
    );
    const { createdAt, termsVersion, privacyVersion, accounts, _count } = user;
    const since = daysAgo(USAGE_DAYS);
    const changes = await db.auditEvent.count({ where: { actorId: id, createdAt: { gt: since } } });
    const link = user.signUpLink
      ? await db.joinLink.findFirst({
          where: { tokenHash: user.signUpLink },
          select: { organization: { select: { id: true, name: true } } },
        })
      : null;
    return {
      ...presentUser(user),
      changes,
      cameBy: link?.organization ?? null,
      createdAt,
      termsVersion,
      privacyVersion,
      methods: [
        ...new Set(accounts.map(({ providerId }) => providerId)),
        ...(_count.passkeys > 0 ? ["passkey"] : []),
      ],
      sessions: _count.sessions,
    };
  });

export const listUserSecurityEvents = platformQuery
  .input(z.object({ ...pageInput, userId: idSchema }))
  .handler(async ({ input }) =>
    newestFirst.page(
      input,
      await systemDb().securityEvent.findMany(newestFirst.query(input, { userId: input.userId })),
      (event) => event,
    ),
  );
