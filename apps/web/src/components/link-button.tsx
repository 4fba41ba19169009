import { type ButtonProps, buttonVariants } from "@roster/ui/button";
import Link from "next/link";
import type { ComponentProps } from "react";

type LinkButtonProps = ComponentProps<typeof Link> & Pick<ButtonProps, "variant" | "size">;

export function LinkButton({ variant, size, ...link }: LinkButtonProps) {
  return <Link className={buttonVariants({ variant, size })} {...link} />;
}
