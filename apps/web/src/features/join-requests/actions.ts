"use server";

import { approveJoinRequest, rejectJoinRequest } from "@roster/auth/members/join-requests";
import { action } from "@/lib/server/action";

export const approveJoinRequestAction = action(approveJoinRequest);
export const rejectJoinRequestAction = action(rejectJoinRequest);
