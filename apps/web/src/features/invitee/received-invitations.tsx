import { Avatar } from "@roster/ui/avatar";
import { Card, CardRow, Section } from "@roster/ui/card";
import { useTranslations } from "next-intl";
import { emphasis } from "@/components/rich-text";
import type { Me } from "@/features/organizations/queries";
import { useRoleLabel } from "@/lib/use-role-label";
import { AnswerButtons } from "./answer-buttons";

export function ReceivedInvitations({ invitations }: Pick<Me, "invitations">) {
  const t = useTranslations("invitee");
  const roleLabel = useRoleLabel();
  if (invitations.length === 0) return null;
  return (
    <Section title={t("received")}>
      <Card>
        {invitations.map(({ id, organizationName, inviterName, role }) => (
          <CardRow
            key={id}
            media={<Avatar name={organizationName} square />}
            title={organizationName}
            description={t.rich("offer", {
              inviter: inviterName ?? t("someone"),
              role: roleLabel(role),
              ...emphasis,
            })}
          >
            <AnswerButtons id={id} size="md" />
          </CardRow>
        ))}
      </Card>
    </Section>
  );
}
