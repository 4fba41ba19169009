import { failure, ok, warning } from "@roster/config/check";
import { env } from "@roster/config/env";
import { visitSecrets } from "../secrets/stored-secrets";

const SAMPLED_ROWS = 200;

export async function checkSecret() {
  const isRotating = Boolean(env().AUTH_SECRET_PREVIOUS);
  const { stale, unreadable } = await visitSecrets({ sample: isRotating ? null : SAMPLED_ROWS });
  // A provider's lost token comes anew at the next sign-in.
  if (unreadable.length > 0)
    return (unreadable.every((column) => column.startsWith("Account.")) ? warning : failure)(
      `It does not open all of ${unreadable.join(", ")}. If it was changed, set AUTH_SECRET_PREVIOUS.`,
    );
  if (stale > 0)
    return warning(
      `Values that still need AUTH_SECRET_PREVIOUS: ${stale}. Run npm run secret:reseal.`,
    );
  return isRotating
    ? warning("Nothing needs AUTH_SECRET_PREVIOUS any more. Remove it.")
    : ok("It opens what is stored");
}
