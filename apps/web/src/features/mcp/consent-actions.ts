"use server";

import { connect, decline } from "@roster/mcp/oauth/consent";
import { action } from "@/lib/server/action";

export const connectAction = action(connect);
export const declineAction = action(decline);
