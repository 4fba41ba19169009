/** A filter for the proved domain at which this address may join, or ask to. Only one organization can prove it. */
export const openDomainOf = ({ email, confinedTo }: { email: string; confinedTo?: string }) =>
  ({
    domain: email.split("@")[1],
    verifiedAt: { not: null },
    joining: { not: "off" },
    organization: { id: confinedTo, deletedAt: null, status: "active" },
  }) as const;
