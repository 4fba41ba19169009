import Link from "next/link";
import type { ReactNode } from "react";

/** For the `<link>` tag in a catalog message. */
export function linkTo(href: string) {
  return {
    link: (text: ReactNode) => (
      <Link href={href} className="link">
        {text}
      </Link>
    ),
  };
}
