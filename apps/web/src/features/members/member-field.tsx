"use client";

import { Avatar } from "@roster/ui/avatar";
import { Button } from "@roster/ui/button";
import { UserRoundPlus, X } from "lucide-react";
import { useTranslations } from "next-intl";
import { useState } from "react";
import { FieldGroup } from "@/components/form-fields";
import { MemberPicker } from "./member-search";

type Person = { id: string; name: string } | null;

interface MemberFieldProps {
  name: string;
  label: string;
  defaultValue?: Person;
}

/** Picks one active member, or none. In `submit`, `text(name)` is their user id. */
export function MemberField({ name, label, defaultValue = null }: MemberFieldProps) {
  const t = useTranslations("members.picker");
  // Until someone is chosen here, it follows what is saved.
  const [chosen, choose] = useState<Person>();
  const person = chosen === undefined ? defaultValue : chosen;
  return (
    <FieldGroup name={name} label={label}>
      <input type="hidden" name={name} value={person?.id ?? ""} />
      <div className="flex gap-1.5 pt-0.5">
        <MemberPicker
          onPick={({ userId, name }) => choose({ id: userId, name })}
          trigger={
            <Button className="h-9 min-w-0 shrink font-normal">
              {person ? <Avatar name={person.name} size="sm" /> : <UserRoundPlus />}
              <span className="truncate">{person?.name ?? t("choose")}</span>
            </Button>
          }
        />
        {person && (
          <Button
            variant="ghost"
            size="icon"
            className="size-9"
            aria-label={t("remove", { name: person.name })}
            onClick={() => choose(null)}
          >
            <X />
          </Button>
        )}
      </div>
    </FieldGroup>
  );
}
