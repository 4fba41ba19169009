import { CardRow } from "@roster/ui/card";
import { useFormatter, useTranslations } from "next-intl";
import { TimeAgo } from "@/components/time";
import type { Api } from "@/lib/query";

type Entry = Awaited<ReturnType<Api["credits"]["list"]>>["items"][number];

export function LedgerRow({
  kind,
  amount,
  description,
  createdAt,
}: Pick<Entry, "kind" | "amount" | "createdAt"> & { description?: string }) {
  const t = useTranslations("billing.credits");
  const format = useFormatter();
  return (
    <CardRow title={description || t(`kinds.${kind}`)} description={<TimeAgo date={createdAt} />}>
      <span className="tabular-nums">{format.number(amount, { signDisplay: "always" })}</span>
    </CardRow>
  );
}
