"use client";

import type { LucideIcon } from "lucide-react";
import { DropdownMenu } from "radix-ui";
import type { ReactElement, ReactNode } from "react";
import { cn } from "./cn";

interface MenuProps {
  trigger: ReactElement;
  align?: "start" | "end";
  children: ReactNode;
}

export function Menu({ trigger, align = "end", children }: MenuProps) {
  return (
    // Not modal, so that a dialog opened from an item does not fight it for the focus.
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>{trigger}</DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content
          align={align}
          sideOffset={4}
          collisionPadding={8}
          className="overlay min-w-52 max-w-72 p-1"
        >
          {children}
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}

interface MenuItemProps {
  icon: LucideIcon;
  onSelect(): void;
  destructive?: boolean;
  /** Disables the item, and says why. */
  blockedBecause?: string;
  children: ReactNode;
}

export function MenuItem({
  icon: Icon,
  onSelect,
  destructive,
  blockedBecause,
  children,
}: MenuItemProps) {
  return (
    <DropdownMenu.Item
      disabled={Boolean(blockedBecause)}
      onSelect={onSelect}
      className={cn(
        "overlay-item data-disabled:cursor-default data-highlighted:bg-hover data-disabled:text-muted-foreground",
        destructive && "text-destructive",
      )}
    >
      <Icon className="text-current! opacity-75" />
      <span>
        {children}
        {blockedBecause && <span className="block text-xs">{blockedBecause}</span>}
      </span>
    </DropdownMenu.Item>
  );
}

export function MenuSeparator() {
  return <DropdownMenu.Separator className="-mx-1 my-1 border-t" />;
}
