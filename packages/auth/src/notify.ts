/** Tells people of a change, in the app and, if they wish, by mail. */
import { env } from "@roster/config/env";
import { type DeclaredName, declared } from "@roster/config/features";
import type { Permission } from "@roster/config/roles";
import { type Prisma, send, sql, type Transaction } from "@roster/db";
import {
  DEFAULT_LOCALE,
  type Locale,
  type Messages,
  roleLabel,
  translator,
} from "@roster/messages";
import type { AuditScope } from "./audit/record-audit";
import { recordedAs } from "./gate/caller";

interface Rule {
  /** What a member must hold to be told. */
  permission: Permission;
  /** Until they choose. */
  byMail?: boolean;
  /** For a kind that asks for an answer: since when has anything waited? Earlier ones are not shown. */
  waitingSince?(db: Transaction, organizationId: string): Promise<Date | null>;
}

async function oldestRequest(db: Transaction, organizationId: string) {
  const where = { organizationId };
  return (await db.joinRequest.aggregate({ where, _min: { createdAt: true } }))._min.createdAt;
}

/** Each has its text under `kinds` in the `notifications` catalog. */
export const KINDS = {
  invitationAccepted: { permission: "invitation:read" },
  roleChanged: { permission: "organization:read" },
  joinRequested: { permission: "invitation:create", byMail: true, waitingSince: oldestRequest },
  requestApproved: { permission: "organization:read", byMail: true },
  ...(declared("notifications") as Record<DeclaredName<"notifications">, Rule>),
} satisfies Record<Exclude<keyof Messages["notifications"]["kinds"], "invited">, Rule>;

export type Kind = keyof typeof KINDS;
export type Values = Record<string, string | number>;

export const ruleOf = (kind: string) =>
  Object.hasOwn(KINDS, kind) ? (KINDS[kind as Kind] as Rule) : undefined;

interface News {
  /** User ids, or a filter for members. Whoever acts is not told, nor is anyone who is not active. */
  to: string[] | Prisma.MemberWhereInput;
  /** The row that it tells of. Whenever a reader cannot see that row, they do not see this either. */
  about?: [model: Uncapitalize<Prisma.ModelName>, id: string];
  /** Where it leads, below /org/[slug]. */
  path?: string;
  /** For its sentence, beside `actor`, `organizationName`, `count` and `others`. A `role` also gives `roleName`. */
  values?: Values;
  /** Addresses that get another mail about this. */
  mailedTo?: string[];
}

export function sentenceOf(
  kind: string,
  given: Values,
  locale: Locale,
  onError?: (error: Error) => void,
) {
  const t = translator(locale, onError) as (key: string, values?: Values) => string;
  const roleName = roleLabel(String(given.role ?? ""), locale);
  const others = Number(given.count) - 1;
  const values = { actor: t("notifications.someone"), roleName, others, ...given };
  return t(`notifications.kinds.${kind}.sentence`, values);
}

/** Here, where the developer hears of it, rather than as a broken line in someone's list. */
function assertComplete(kind: string, values: Values) {
  sentenceOf(kind, { organizationName: "", count: 1, ...values }, DEFAULT_LOCALE, ({ message }) => {
    throw new Error(`The notification ${kind} cannot be written: ${message}`);
  });
}

async function deliver(
  { db, organizationId, ...scope }: AuditScope,
  kind: string,
  { userIds = [], addresses = [] }: { userIds?: string[]; addresses?: string[] },
  { about, path = "", values = {}, mailedTo = [] }: Omit<News, "to">,
) {
  if (env().NODE_ENV !== "production") assertComplete(kind, values);
  const actor = scope.actor && recordedAs(scope.actor);
  const readerIds = userIds.filter((id) => id !== actor?.id);
  if (readerIds.length + addresses.length === 0) return;
  // A person is named through their account, so that their name goes with it. A key has none.
  const by = actor?.email
    ? { actorId: actor.id }
    : actor && { values: { actor: actor.name, ...values } };
  const [subjectModel, subjectId] = about ?? [];
  const byMail = ruleOf(kind)?.byMail ?? false;
  const news = {
    kind,
    subjectModel,
    subjectId,
    path,
    values,
    byMail,
    mailedTo,
    at: new Date(),
    ...by,
  };
  await send(
    db,
    sql`SELECT app.notify(${organizationId}, ${readerIds}::text[], ${addresses}::text[], ${JSON.stringify(news)}::jsonb)`,
  );
}

/**
 * Saves with the transaction, for any number of readers. Those of one kind that follow each other
 * unread become one: `count` says how many, and `others` is one less.
 */
export async function notify(scope: AuditScope, kind: Kind, { to, ...news }: News) {
  const { db, organizationId } = scope;
  const userIds = Array.isArray(to)
    ? to
    : (
        await db.member.findMany({ where: { ...to, organizationId }, select: { userId: true } })
      ).map(({ userId }) => userId);
  await deliver(scope, kind, { userIds }, news);
}

/** The one kind for people outside the organization. The invitation itself is its mail. */
export const notifyInvitees = (scope: AuditScope, addresses: string[]) =>
  deliver(scope, "invited", { addresses }, {});
