/** The core's own hooks. Through them its lower folders reach the higher ones without importing them. */

import { discardPicture } from "./files/picture";
import { renewalPoint } from "./gate/session";
import { during } from "./hooks";
import { sponsorPoint } from "./identity/sign-up-rule";
import { isAskedFor } from "./join-links/sponsors";
import { foundFirstOrganizations } from "./organizations/first-organizations";
import { discardLogo } from "./organizations/logo/logo-file";

export const firstOrganizations = during("user.created", ({ systemDb, user }) =>
  foundFirstOrganizations(systemDb, user),
);

export const erasePicture = during("user.deleted", async ({ systemDb, user: { id } }) =>
  discardPicture(systemDb, (await systemDb.user.findUniqueOrThrow({ where: { id } })).image),
);

export const eraseLogo = during("organization.purged", async ({ tenant: { db } }) =>
  discardLogo(db, (await db.organization.findFirstOrThrow()).logo),
);

export const renewSession = renewalPoint.add(async (headers) => {
  const { auth } = await import("./identity/auth");
  await auth().api.getSession({ headers });
});

export const invitedOrLinked = sponsorPoint.add(isAskedFor);
