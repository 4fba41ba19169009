import { getRule, listConnections, revokeConnection, setRule } from "./connections";

export const assistants = { list: listConnections, revoke: revokeConnection, getRule, setRule };

export const router = { assistants };
