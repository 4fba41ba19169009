/** Carries news of a change from the transaction that made it to every web process. */

import { directDatabaseUrl } from "@roster/config/env";
import { lazyPerProcess } from "@roster/config/lazy";
import { log } from "@roster/config/log";
import type { Permission } from "@roster/config/roles";
import pg from "pg";
import type { Transaction } from "./client";
import { send } from "./round-trips";
import { sql } from "./sql";
import { negotiateTls } from "./tls";

const CHANNEL = "organization_changes";
/** Postgres refuses a payload of 8,000 bytes, and an id has up to 64. */
const IDS_PER_PAYLOAD = 100;

/** It says only what kind of thing changed. Readers fetch the rest through the gate. */
export interface Change {
  organizationId: string;
  topics: string[];
  /** Narrows who hears of it, for a row that not every reader of its topic can see. */
  audience?: { userIds: string[]; groupIds?: string[]; orPermission: Permission };
}

export interface Subscriber {
  organizationId: string;
  onChange(change: Change): void;
  /** Changes may have been missed from here on. */
  onEnd(): void;
}

interface Connection {
  client?: pg.Client;
  ready: Promise<unknown>;
}

interface Hub {
  subscribers: Set<Subscriber>;
  connection?: Connection;
  isStopped?: boolean;
}

const hub = lazyPerProcess<Hub>("live", () => ({ subscribers: new Set() }));

/** The same change once for each part of a large audience. Its people come first, then its groups. */
function inParts(change: Change): Change[] {
  if (!change.audience) return [change];
  const { userIds, groupIds = [], orPermission } = change.audience;
  const count = Math.max(1, Math.ceil((userIds.length + groupIds.length) / IDS_PER_PAYLOAD));
  return Array.from({ length: count }, (_, index) => {
    const partOf = (ids: string[], idsBefore: number) =>
      ids.filter((_, place) => Math.floor((idsBefore + place) / IDS_PER_PAYLOAD) === index);
    return {
      ...change,
      audience: {
        userIds: partOf(userIds, 0),
        groupIds: partOf(groupIds, userIds.length),
        orPermission,
      },
    };
  });
}

/** Postgres delivers it at commit, and not at all on rollback. */
export async function announce(db: Transaction, changes: Change | Change[]) {
  const parts = [changes].flat().flatMap(inParts);
  const payloads = [...new Set(parts.map((change) => JSON.stringify(change)))];
  await send(
    db,
    sql`SELECT pg_notify(${CHANNEL}, payload) FROM unnest(${payloads}::text[]) AS payload`,
  );
}

function disconnect() {
  const { connection, subscribers } = hub();
  hub().connection = undefined;
  connection?.client?.end().catch(() => {});
  for (const subscriber of subscribers) subscriber.onEnd();
  subscribers.clear();
}

function deliver({ payload = "" }: pg.Notification) {
  const change: Change = JSON.parse(payload);
  for (const subscriber of hub().subscribers) {
    if (subscriber.organizationId === change.organizationId) subscriber.onChange(change);
  }
}

/** One connection per process, outside the pool, since LISTEN belongs to a session. */
function connect() {
  const isCurrent = () => hub().connection === connection;
  const giveUp = ({ message }: Error) => {
    if (!isCurrent()) return;
    log().warn(`Lost the connection for live updates: ${message}`);
    disconnect();
  };
  async function listen() {
    const { url } = await negotiateTls(directDatabaseUrl());
    if (!isCurrent()) return;
    const client = new pg.Client({
      connectionString: url,
      connectionTimeoutMillis: 5000,
      keepAlive: true,
    });
    connection.client = client.on("error", giveUp).on("notification", deliver);
    await client.connect();
    await client.query(`LISTEN ${CHANNEL}`);
  }
  const connection: Connection = { ready: listen().catch(giveUp) };
  return connection;
}

/** Once this has settled, no change is missed until `onEnd`. Returns how to unsubscribe. */
export async function subscribe(subscriber: Subscriber) {
  const state = hub();
  if (state.isStopped) {
    subscriber.onEnd();
  } else {
    state.subscribers.add(subscriber);
    state.connection ??= connect();
    await state.connection.ready;
  }
  return () => {
    if (state.subscribers.delete(subscriber) && state.subscribers.size === 0) disconnect();
  };
}

/** Open streams would keep a server that is shutting down waiting for ever. */
export function stopLiveUpdates() {
  hub().isStopped = true;
  disconnect();
}
