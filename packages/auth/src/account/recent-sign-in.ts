import { config } from "@roster/config";
import { AppError } from "../errors/app-error";
import { userMutation } from "../gate/use-case";

/** An admin who impersonates someone may look at their account, but not change it. */
export const accountMutation = userMutation.use(({ context, next }) => {
  if (context.user.impersonator)
    throw new AppError("FORBIDDEN", { reason: "notWhileImpersonating" });
  return next();
});

/** For changes that would let someone at an unlocked laptop take the account over. */
export const sensitiveMutation = accountMutation.use(({ context, next }) => {
  if (Date.now() - context.session.createdAt.getTime() > config.recentSignInMinutes * 60_000) {
    throw new AppError("FORBIDDEN", { reason: "signInAgain" });
  }
  return next();
});
