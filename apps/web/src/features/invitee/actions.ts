"use server";

import { acceptInvitation } from "@roster/auth/invitations/invitee/accept-invitation";
import { declineInvitation } from "@roster/auth/invitations/invitee/decline-invitation";
import { joinWithNewAccount } from "@roster/auth/invitations/invitee/join-with-new-account";
import { action } from "@/lib/server/action";

export const acceptInvitationAction = action(acceptInvitation);
export const declineInvitationAction = action(declineInvitation);
export const joinWithNewAccountAction = action(joinWithNewAccount);
