"use server";

import { assistants } from "@roster/mcp/router";
import { action } from "@/lib/server/action";

export const revokeAssistantAction = action(assistants.revoke);
export const setAssistantRuleAction = action(assistants.setRule);
