import { config } from "@roster/config";
import Link from "next/link";
import { LOGO_PATH } from "./logo-path";

export function Logo() {
  return (
    <Link
      href="/"
      className="flex w-fit items-center gap-2 rounded-md font-semibold text-[15px] tracking-tight"
    >
      <svg viewBox="0 0 24 24" aria-hidden="true" className="size-6">
        <rect width="24" height="24" rx="6" className="fill-primary" />
        <path
          d={LOGO_PATH}
          strokeWidth="2"
          strokeLinecap="round"
          className="stroke-primary-foreground"
        />
      </svg>
      {config.name}
    </Link>
  );
}
