import { lockKey } from "@roster/db";
import { systemDb } from "@roster/db/system";
import { z } from "zod";
import { AppError } from "../../errors/app-error";
import { rememberOrganization } from "../../gate/memberships";
import { spendRateLimit } from "../../gate/rate-limit";
import { publicMutation } from "../../gate/use-case";
import { acceptedTerms } from "../../identity/accepted-terms";
import { auth } from "../../identity/auth";
import { clientAddress } from "../../identity/client-address";
import { startSession } from "../../identity/sign-in";
import { discardUnverifiedUser } from "../../identity/unverified-user";
import { createVerifiedUser } from "../../identity/verified-user";
import { nameSchema, newPasswordSchema } from "../../input/fields";
import { assertOpen } from "../invitation";
import { admitInvitee } from "./admit-invitee";
import { requireReceived, withLockedInvitation } from "./received-invitation";

/** Sign-up from the mail's link. The token proves the mailbox, so no second mail is needed. */
export const joinWithNewAccount = publicMutation
  .input(
    z.object({ id: z.string(), token: z.string(), name: nameSchema, password: newPasswordSchema }),
  )
  .handler(async ({ input: { name, password, ...link }, context: { headers } }) => {
    const { email, organization } = await requireReceived(systemDb(), link);
    await spendRateLimit("identityPerClient", clientAddress(headers));
    // Slow on purpose, so it is done before the lock is taken.
    const passwordHash = await (await auth().$context).password.hash(password);

    await withLockedInvitation(link, async (db, invitation) => {
      // The form was sent twice. The password decides below whether that lets anyone in.
      if (invitation.status === "accepted") return;
      assertOpen(invitation);
      await lockKey(db, `user:${email}`);
      await discardUnverifiedUser(db, email);
      if (await db.user.findUnique({ where: { email } })) {
        throw new AppError("BAD_REQUEST", { reason: "accountExists" });
      }
      const user = await createVerifiedUser(db, {
        name,
        email,
        passwordHash,
        ...(await acceptedTerms()),
      });
      await admitInvitee(db, invitation, user);
      await rememberOrganization(db, { user }, organization.id);
    });

    await startSession({ email, password }, headers);
    return { slug: organization.slug };
  });
