"use client";

import type { Permission } from "@roster/config/roles";
import { useQueryClient } from "@tanstack/react-query";
import { NextIntlClientProvider, useLocale } from "next-intl";
import { createContext, type ReactNode, use } from "react";
import type { OpenOrganization } from "@/lib/server/organization";

const OrganizationContext = createContext<OpenOrganization | null>(null);

export function OrganizationProvider(props: {
  organization: OpenOrganization;
  children: ReactNode;
}) {
  return (
    <OrganizationContext value={props.organization}>
      <NextIntlClientProvider locale={useLocale()} timeZone={props.organization.timeZone}>
        {props.children}
      </NextIntlClientProvider>
    </OrganizationContext>
  );
}

/** The organization in this tab's URL. Other tabs, and the session's active one, do not affect it. */
export function useOrganization() {
  const organization = use(OrganizationContext);
  const queryClient = useQueryClient();
  if (!organization) throw new Error("useOrganization is only for pages under /org/[slug]");
  return {
    ...organization,
    can: (permission: Permission) => organization.permissions.includes(permission),
    /** As `can`, for changes, which an inactive organization refuses. */
    canChange: (permission: Permission) =>
      organization.status === "active" && organization.permissions.includes(permission),
    /** Reads again whatever is shown of this organization. */
    refetch: () => queryClient.invalidateQueries({ queryKey: [organization.id] }),
  };
}
