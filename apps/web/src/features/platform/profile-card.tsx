import { Avatar } from "@roster/ui/avatar";
import { Card, CardRow } from "@roster/ui/card";
import type { ComponentProps, ReactNode } from "react";
import { Facts } from "@/components/facts";

interface ProfileCardProps extends ComponentProps<typeof Facts> {
  name: string;
  detail: string;
  square?: boolean;
  children: ReactNode;
}

/** The head of a user's or an organization's page. */
export function ProfileCard({ name, detail, square, facts, children }: ProfileCardProps) {
  return (
    <Card>
      <CardRow
        media={<Avatar name={name} size="lg" square={square} />}
        title={<h2 className="font-semibold text-base">{name}</h2>}
        description={detail}
      >
        {children}
      </CardRow>
      <div className="p-4">
        <Facts facts={facts} />
      </div>
    </Card>
  );
}
