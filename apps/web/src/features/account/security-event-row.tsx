import type { SecurityEventType } from "@roster/auth/identity/security-history";
import { CardRow } from "@roster/ui/card";
import { useTranslations } from "next-intl";
import { TimeAgo } from "@/components/time";
import { deviceOf } from "./device";

interface SecurityEventRowProps
  extends Record<"subject" | "userAgent" | "ipAddress", string | null> {
  type: string;
  createdAt: Date;
}

export function SecurityEventRow({
  type,
  subject,
  userAgent,
  ipAddress,
  createdAt,
}: SecurityEventRowProps) {
  const t = useTranslations("account.history");
  return (
    <CardRow
      title={t(`events.${type as SecurityEventType}`, { subject: subject ?? "" })}
      description={
        <>
          <TimeAgo date={createdAt} />
          {[deviceOf(userAgent), ipAddress].map((part) => part && ` · ${part}`)}
        </>
      }
    />
  );
}
