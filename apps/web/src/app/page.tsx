import { hasPlans } from "@roster/auth/gate/tenancy";
import { config } from "@roster/config";
import { Building2, History, MailPlus, ShieldCheck } from "lucide-react";
import { getTranslations } from "next-intl/server";
import { LinkButton } from "@/components/link-button";
import { Logo } from "@/components/logo";
import { currentUser } from "@/lib/server/request";

const FEATURES = [
  ["invite", MailPlus],
  ["organizations", Building2],
  ["roles", ShieldCheck],
  ["audit", History],
] as const;

export default async function LandingPage() {
  const t = await getTranslations("landing");
  const user = await currentUser();
  const start = user
    ? { href: "/dashboard", label: t("openDashboard") }
    : { href: "/sign-up", label: t("getStarted") };

  return (
    <div className="mx-auto max-w-5xl px-5">
      <header className="flex h-16 items-center justify-between">
        <Logo />
        <nav className="flex gap-1 sm:gap-2">
          {hasPlans() && (
            <LinkButton href="/pricing" variant="ghost">
              {t("pricing")}
            </LinkButton>
          )}
          {!user && (
            <LinkButton href="/sign-in" variant="ghost">
              {t("signIn")}
            </LinkButton>
          )}
          <span className="contents max-sm:hidden">
            <LinkButton href={start.href} prefetch={false}>
              {user ? t("dashboard") : t("signUp")}
            </LinkButton>
          </span>
        </nav>
      </header>
      <main>
        <section className="grid justify-items-center gap-5 py-14 text-center sm:py-20">
          <h1 className="max-w-2xl text-balance font-semibold text-4xl tracking-tighter sm:text-6xl">
            {t("headline")}
          </h1>
          <p className="max-w-xl text-balance text-base text-muted-foreground sm:text-lg">
            {t("lead", { product: config.name })}
          </p>
          <LinkButton href={start.href} prefetch={false} variant="primary" size="lg">
            {start.label}
          </LinkButton>
        </section>
        <picture>
          <source srcSet="/screenshots/members.dark.png" media="(prefers-color-scheme: dark)" />
          <img
            src="/screenshots/members.light.png"
            alt={t("screenshot")}
            width={1280}
            height={760}
            className="w-full rounded-xl border shadow-overlay"
          />
        </picture>
        <ul className="grid gap-8 py-16 sm:grid-cols-2 lg:grid-cols-4">
          {FEATURES.map(([feature, Icon]) => (
            <li key={feature}>
              <Icon className="size-5 text-primary" />
              <h2 className="mt-3 font-semibold">{t(`features.${feature}.title`)}</h2>
              <p className="mt-1 text-muted-foreground">{t(`features.${feature}.text`)}</p>
            </li>
          ))}
        </ul>
      </main>
    </div>
  );
}
