import { config } from "@roster/config";
import { env } from "@roster/config/env";
import Link from "next/link";
import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { LinkButton } from "@/components/link-button";
import { Logo } from "@/components/logo";
import { currentUser } from "@/lib/server/request";
import { publicPages } from "./pages";

const ROW = "mx-auto flex w-full max-w-5xl items-center px-4 sm:px-8";

/** The header and footer of pages that are for everyone. */
export async function PublicFrame({ children }: { children: ReactNode }) {
  const t = await getTranslations();
  const user = await currentUser();
  const pages = publicPages();

  return (
    <div className="flex min-h-dvh flex-col">
      <header className={`${ROW} h-16 justify-between`}>
        <Logo />
        <nav aria-label={t("landing.site")} className="flex gap-1 sm:gap-2">
          {pages
            .filter(({ inHeader }) => inHeader)
            .map(({ name, href }) => (
              <LinkButton key={href} href={href} variant="ghost">
                {t(`shell.pages.${name}`)}
              </LinkButton>
            ))}
          <LinkButton
            href={user ? "/dashboard" : "/sign-in"}
            prefetch={false}
            variant={user ? "outline" : "ghost"}
          >
            {t(user ? "landing.dashboard" : "landing.signIn")}
          </LinkButton>
          {!user && env().SIGN_UP === "open" && (
            <span className="contents max-sm:hidden">
              <LinkButton href="/sign-up" prefetch={false}>
                {t("landing.signUp")}
              </LinkButton>
            </span>
          )}
        </nav>
      </header>
      <main className="flex-1">{children}</main>
      <footer className="mt-10 border-t">
        <div className={`${ROW} flex-wrap gap-x-5 gap-y-2 py-6 text-muted-foreground`}>
          <span className="mr-auto max-sm:w-full">{config.name}</span>
          {pages
            .filter(({ inHeader }) => !inHeader)
            .map(({ name, href }) => (
              <Link
                key={href}
                href={href}
                prefetch={false}
                className="rounded-xs hover:text-foreground"
              >
                {t(`shell.pages.${name}`)}
              </Link>
            ))}
        </div>
      </footer>
    </div>
  );
}
