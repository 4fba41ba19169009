"use client";

import { Button } from "@roster/ui/button";
import { Plus, X } from "lucide-react";
import { useTranslations } from "next-intl";
import { FieldGroup } from "@/components/form-fields";
import { MemberPicker } from "./member-search";

interface Person {
  id: string;
  name: string;
}

interface PeopleFieldProps {
  name: string;
  label: string;
  people: Person[];
  onChange(people: Person[]): void;
  except?: string;
}

/** Picks any number of active members. */
export function PeopleField({ name, label, people, onChange, except = "" }: PeopleFieldProps) {
  const t = useTranslations("members.picker");
  return (
    <FieldGroup name={name} label={label}>
      <div className="flex flex-wrap gap-1.5 py-1">
        {people.map((person) => (
          <Button
            key={person.id}
            size="sm"
            className="max-w-full"
            aria-label={t("remove", { name: person.name })}
            onClick={() => onChange(people.filter((other) => other !== person))}
          >
            <span className="truncate">{person.name}</span>
            <X />
          </Button>
        ))}
        <MemberPicker
          except={[except, ...people.map(({ id }) => id)]}
          onPick={({ userId, name }) => onChange([...people, { id: userId, name }])}
          trigger={
            <Button size="sm" variant="ghost">
              <Plus />
              {t("add")}
            </Button>
          }
        />
      </div>
    </FieldGroup>
  );
}
