"use client";

import type { Permission } from "@roster/config/roles";
import { type QueryClient, useQueryClient } from "@tanstack/react-query";
import { NextIntlClientProvider, useLocale } from "next-intl";
import { createContext, type ReactNode, use, useMemo } from "react";
import type { OpenOrganization } from "@/lib/server/organization";

function withHelpers(organization: OpenOrganization, queryClient: QueryClient) {
  const can = (permission: Permission) => organization.permissions.includes(permission);
  return {
    ...organization,
    can,
    /** As `can`, for changes, which an inactive organization refuses. */
    canChange: (permission: Permission) => organization.status === "active" && can(permission),
    /** Reads again whatever is shown of this organization. */
    refetch: () => queryClient.invalidateQueries({ queryKey: [organization.id] }),
  };
}

const OrganizationContext = createContext<ReturnType<typeof withHelpers> | null>(null);

export function OrganizationProvider({
  organization,
  children,
}: {
  organization: OpenOrganization;
  children: ReactNode;
}) {
  const queryClient = useQueryClient();
  const value = useMemo(() => withHelpers(organization, queryClient), [organization, queryClient]);
  return (
    <OrganizationContext value={value}>
      <NextIntlClientProvider locale={useLocale()} timeZone={organization.timeZone}>
        {children}
      </NextIntlClientProvider>
    </OrganizationContext>
  );
}

/** The organization in this tab's URL. Other tabs, and the session's active one, do not affect it. */
export function useOrganization() {
  const organization = use(OrganizationContext);
  if (!organization) throw new Error("useOrganization is only for pages under /org/[slug]");
  return organization;
}
