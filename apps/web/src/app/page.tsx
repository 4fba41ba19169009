import { env } from "@roster/config/env";
import { isInstalled } from "@roster/config/features";
import { useLocale } from "next-intl";
import { getLocale, getTranslations } from "next-intl/server";
import { LinkButton } from "@/components/link-button";
import { landing, type Picture, textIn } from "@/features/public/landing";
import { publicPage } from "@/features/public/metadata";
import { PublicFrame } from "@/features/public/public-frame";
import { currentUser } from "@/lib/server/request";

export const generateMetadata = publicPage("/");

const FIRST_STEPS = {
  signedIn: { href: "/dashboard", label: "openDashboard" },
  open: { href: "/sign-up", label: "getStarted" },
  waitlist: { href: "/sign-up", label: "joinWaitlist" },
  invited: { href: "/sign-up", label: "haveInvitation" },
} as const;

const isTrue = ({ needs, modes }: { needs?: string; modes?: string[] }) =>
  (!needs || isInstalled(needs)) && (!modes || modes.includes(env().TENANCY_MODE));

function Screenshot({ name, alt, loading }: Picture & { loading?: "lazy" }) {
  return (
    <picture>
      <source srcSet={`/screenshots/${name}.dark.png`} media="(prefers-color-scheme: dark)" />
      <img
        src={`/screenshots/${name}.light.png`}
        alt={textIn(useLocale())(alt)}
        width={1280}
        height={760}
        loading={loading}
        className="w-full rounded-xl border shadow-overlay"
      />
    </picture>
  );
}

export default async function LandingPage() {
  const t = await getTranslations("landing");
  const text = textIn(await getLocale());
  const start = FIRST_STEPS[(await currentUser()) ? "signedIn" : env().SIGN_UP];

  return (
    <PublicFrame>
      <div className="mx-auto grid max-w-5xl grid-cols-1 gap-16 px-4 pb-10 sm:gap-24 sm:px-8">
        <section>
          <div className="grid justify-items-center gap-5 py-14 text-center sm:py-20">
            <h1 className="max-w-2xl text-balance font-semibold text-4xl tracking-tighter sm:text-6xl">
              {text(landing.headline)}
            </h1>
            <p className="max-w-xl text-balance text-base text-muted-foreground sm:text-lg">
              {text(landing.lead)}
            </p>
            <LinkButton href={start.href} prefetch={false} variant="primary" size="lg">
              {t(start.label)}
            </LinkButton>
          </div>
          <Screenshot {...landing.picture} />
        </section>
        {landing.tour.filter(isTrue).map((stop) => (
          <section
            key={stop.title.en}
            className="grid items-center gap-6 md:grid-cols-[1fr_2fr] md:gap-10"
          >
            <div>
              <h2 className="font-semibold text-2xl tracking-tight">{text(stop.title)}</h2>
              <p className="mt-2 text-base text-muted-foreground">{text(stop.text)}</p>
            </div>
            <Screenshot {...stop.picture} loading="lazy" />
          </section>
        ))}
        <section>
          <h2 className="font-semibold text-2xl tracking-tight">{text(landing.featuresTitle)}</h2>
          <ul className="mt-8 grid gap-8 sm:grid-cols-2 lg:grid-cols-4">
            {landing.features.filter(isTrue).map((feature) => (
              <li key={feature.title.en}>
                <feature.icon className="size-5 text-primary" />
                <h3 className="mt-3 font-semibold">{text(feature.title)}</h3>
                <p className="mt-1 text-muted-foreground">{text(feature.text)}</p>
              </li>
            ))}
          </ul>
        </section>
      </div>
    </PublicFrame>
  );
}
