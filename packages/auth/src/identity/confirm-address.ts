/** The page for someone who opened the verification link somewhere else than they signed up. */

import { config } from "@roster/config";
import { requireEnv } from "@roster/config/env";
import { systemDb } from "@roster/db/system";
import { verifyJWT } from "better-auth/crypto";
import { z } from "zod";
import { AppError } from "../errors/app-error";
import { spendRateLimit } from "../gate/rate-limit";
import { publicMutation, publicQuery } from "../gate/use-case";
import { nameSchema, newPasswordSchema } from "../input/fields";
import { acceptedTerms } from "./accepted-terms";
import { auth } from "./auth";
import { clientAddress } from "./client-address";
import { endOutstandingLinks } from "./credential-changed";
import { deadLinkError } from "./identity-errors";
import { markVerified } from "./mailbox-proof";
import { startSession } from "./sign-in";

const linkInput = z.object({ token: z.string() });

async function findAccountOf(token: string) {
  const { userId } =
    (await verifyJWT<{ userId?: unknown }>(token, requireEnv("AUTH_SECRET"))) ?? {};
  if (typeof userId !== "string") return null;
  return systemDb().user.findUnique({
    where: { id: userId },
    include: { accounts: { where: { providerId: "credential" } } },
  });
}

async function requireUnconfirmed(token: string, headers: Headers) {
  await spendRateLimit("signInPerClient", clientAddress(headers));
  const user = await findAccountOf(token);
  if (!user || user.emailVerified) throw deadLinkError();
  return user;
}

export const viewConfirmation = publicQuery.input(linkInput).handler(async ({ input }) => {
  const user = await findAccountOf(input.token);
  return user && { email: user.email, isConfirmed: user.emailVerified };
});

/** They know the password, so it is theirs. */
export const confirmWithPassword = publicMutation
  .input(linkInput.extend({ password: z.string().min(1).max(config.limits.passwordLength.max) }))
  .handler(async ({ input: { token, password }, context: { headers } }) => {
    const { id, email, accounts } = await requireUnconfirmed(token, headers);
    const hash = accounts[0]?.password;
    if (!hash || !(await (await auth().$context).password.verify({ hash, password })))
      throw new AppError("BAD_REQUEST", { reason: "notTheSignUpPassword", field: "password" });
    if (!(await markVerified(id))) throw deadLinkError();
    return startSession({ email, password }, headers);
  });

/** They do not, so a stranger may have chosen it, and the names too. */
export const confirmWithNewPassword = publicMutation
  .input(linkInput.extend({ name: nameSchema, password: newPasswordSchema }))
  .handler(async ({ input: { token, name, password }, context: { headers } }) => {
    const { id, email } = await requireUnconfirmed(token, headers);
    const hash = await (await auth().$context).password.hash(password);
    await systemDb().$transaction(async (db) => {
      const { count } = await db.user.updateMany({
        where: { id, emailVerified: false },
        data: {
          ...(await acceptedTerms()),
          name,
          signUpTeam: null,
          emailVerified: true,
          credentialVersion: { increment: 1 },
        },
      });
      if (count === 0) throw deadLinkError();
      await db.account.updateMany({
        where: { userId: id, providerId: "credential" },
        data: { password: hash },
      });
      await endOutstandingLinks(db, { id, email });
    });
    return startSession({ email, password }, headers);
  });
