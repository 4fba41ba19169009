import { cva, type VariantProps } from "class-variance-authority";
import { LoaderCircle } from "lucide-react";
import type { ComponentProps } from "react";
import { cn } from "./cn";

/** Also for links that look like buttons. */
export const buttonVariants = cva("button", {
  variants: {
    variant: {
      primary: "bg-primary text-primary-foreground shadow-xs not-disabled:hover:bg-primary/90",
      outline: "border border-input bg-background shadow-xs not-disabled:hover:bg-muted",
      ghost: "text-muted-foreground not-disabled:hover:bg-hover not-disabled:hover:text-foreground",
      destructive:
        "bg-destructive text-primary-foreground shadow-xs not-disabled:hover:bg-destructive/90",
    },
    size: { sm: "h-7 px-2.5", md: "h-8 px-3", lg: "h-10 px-4", icon: "size-8" },
  },
  defaultVariants: { variant: "outline", size: "md" },
});

export type ButtonProps = ComponentProps<"button"> &
  VariantProps<typeof buttonVariants> & { pending?: boolean };

export function Button({
  variant,
  size,
  pending,
  className,
  children,
  onClick,
  ...props
}: ButtonProps) {
  return (
    <button
      type="button"
      className={cn(buttonVariants({ variant, size }), pending && "[&>svg+svg]:hidden", className)}
      // Not `disabled`, which would throw the keyboard's focus away.
      aria-disabled={pending || undefined}
      aria-busy={pending || undefined}
      onClick={pending ? (event) => event.preventDefault() : onClick}
      {...props}
    >
      {pending && <LoaderCircle className="animate-spin" />}
      {children}
    </button>
  );
}
