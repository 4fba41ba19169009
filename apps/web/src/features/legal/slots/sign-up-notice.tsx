import { useTranslations } from "next-intl";
import type { ReactNode } from "react";

/** In another tab, so that what was typed stays. */
const to = (href: string) => (text: ReactNode) => (
  <a href={href} target="_blank" rel="noopener" className="underline hover:text-foreground">
    {text}
  </a>
);

export default function SignUpNotice({ about }: { about: "account" | "waitlist" }) {
  const t = useTranslations("legal.notice");
  return (
    <p className="text-center text-muted-foreground text-xs">
      {t.rich(about, { terms: to("/terms"), privacy: to("/privacy") })}
    </p>
  );
}
