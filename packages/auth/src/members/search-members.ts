import { containing, type Prisma, type Transaction } from "@roster/db";

const SHORTEST_INDEXED = 3;
const SAMPLE_SIZE = 40;
const MOST_CANDIDATES = 2000;

/** Only a guess from the first members, and a wrong one only costs time. */
async function isQuickToScan(db: Transaction, q: string) {
  const sample = await db.member.findMany({
    select: { user: { select: { name: true, email: true } } },
    orderBy: { createdAt: "asc" },
    take: SAMPLE_SIZE,
  });
  const matches = sample.filter(({ user }) =>
    `${user.name} ${user.email}`.toLowerCase().includes(q.toLowerCase()),
  );
  return sample.length < SAMPLE_SIZE || matches.length > 1;
}

/** Row-level security hides the statistics, so Postgres expects few matches and would collect them all. */
function insistOnScanningInOrder(db: Transaction) {
  return db.$executeRaw`
    SELECT set_config(name, 'off', true) FROM unnest('{enable_sort, enable_material, jit}'::text[]) AS name`;
}

/** The search is handed to the table's policy, which alone may use its index. */
async function findCandidates(db: Transaction, q: string) {
  await db.$executeRaw`SELECT set_config('app.search', ${q}, true)`;
  // Prisma would sort what it limits, and so read by the primary key instead.
  const rows = await db.$queryRaw<{ userId: string }[]>`
    SELECT "userId" FROM "MemberSearch" LIMIT ${MOST_CANDIDATES + 1}`;
  return rows.length <= MOST_CANDIDATES ? rows.map(({ userId }) => userId) : undefined;
}

/**
 * A filter for members whose name or address contains `q`. Where many do, reading them in order
 * soon fills a page. Where few do, that would read the whole organization, so an index narrows it.
 */
export async function membersContaining(
  db: Transaction,
  q: string,
): Promise<Prisma.MemberWhereInput> {
  const user = { OR: [{ name: containing(q) }, { email: containing(q) }] };
  const skipsIndex = q.length < SHORTEST_INDEXED || (await isQuickToScan(db, q));
  const candidates = skipsIndex ? undefined : await findCandidates(db, q);
  if (candidates) return { user, userId: { in: candidates } };

  await insistOnScanningInOrder(db);
  return { user };
}
