"use client";

import { type ComponentProps, cloneElement, type ReactElement, type ReactNode } from "react";
import { onDemand } from "./on-demand";

const radix = onDemand(() => import("@radix-ui/react-popover"));

interface PopoverProps {
  trigger: ReactElement;
  label: string;
  open: boolean;
  onOpenChange(open: boolean): void;
  children: ReactNode;
}

export function Popover({ trigger, label, children, ...state }: PopoverProps) {
  const Primitive = radix.useOnceNeeded(state.open);
  if (!Primitive) {
    return cloneElement(trigger as ReactElement<ComponentProps<"button">>, {
      "aria-haspopup": "dialog",
      "aria-expanded": false,
      onClick: () => state.onOpenChange(true),
    });
  }
  return (
    // Modal, so that its list still scrolls when it opens from inside a drawer.
    <Primitive.Root modal {...state}>
      <Primitive.Trigger asChild>{trigger}</Primitive.Trigger>
      <Primitive.Portal>
        <Primitive.Content
          aria-label={label}
          align="start"
          sideOffset={4}
          collisionPadding={8}
          className="overlay w-72"
        >
          {children}
        </Primitive.Content>
      </Primitive.Portal>
    </Primitive.Root>
  );
}
