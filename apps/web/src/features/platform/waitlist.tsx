"use client";

import { CardRow } from "@roster/ui/card";
import { EmptyState } from "@roster/ui/empty-state";
import { toast } from "@roster/ui/toast";
import { Hourglass } from "lucide-react";
import { useRouter } from "next/navigation";
import { useTranslations } from "next-intl";
import { ActionButton } from "@/components/action-button";
import { DialogButton } from "@/components/dialog-button";
import { TextField } from "@/components/form-fields";
import { NoMatches, SearchFilter, SelectFilter } from "@/components/list/filters";
import { PagedList } from "@/components/list/paged-list";
import { TimeAgo } from "@/components/time";
import { useUrlQuery } from "@/lib/client/use-url-query";
import { approveOldestAction, approveSignUpAction, removeFromWaitlistAction } from "./actions";
import { usePlatformRefetch, waitlistQuery } from "./queries";
import { ReasonField } from "./reason-field";

export function Waitlist({ waiting }: { waiting: number }) {
  const t = useTranslations("platform.waitlist");
  const [url] = useUrlQuery();
  const router = useRouter();
  const refetchLists = usePlatformRefetch();
  const state = url.status === "approved" ? "approved" : "waiting";

  function refetch() {
    // The tab shows how many wait.
    router.refresh();
    return refetchLists();
  }

  function approved(count: number) {
    toast.success(t("done", { count }));
    return refetch();
  }

  return (
    <>
      <div className="flex flex-wrap gap-2">
        <SearchFilter label={t("search")} />
        <SelectFilter
          name="status"
          label={t("status")}
          anyLabel={t("waiting.filter")}
          options={[{ value: "approved", label: t("approved.filter") }]}
        />
        <div className="flex flex-wrap gap-2 sm:ml-auto">
          <DialogButton
            label={t("add.open")}
            title={t("add.open")}
            description={t("add.description")}
            submitLabel={t("approve")}
            submit={({ text }) =>
              approveSignUpAction({ email: text("email"), reason: text("reason") })
            }
            onSuccess={() => approved(1)}
          >
            <TextField
              name="email"
              type="email"
              label={t("add.email")}
              autoComplete="off"
              required
            />
            <ReasonField optional />
          </DialogButton>
          {waiting > 0 && (
            <DialogButton
              label={t("oldest.open")}
              button={{ variant: "primary" }}
              title={t("oldest.open")}
              description={t("oldest.description", { waiting })}
              submitLabel={t("approve")}
              submit={({ text }) =>
                approveOldestAction({ count: Number(text("count")), reason: text("reason") })
              }
              onSuccess={(result) => approved(result.approved)}
            >
              <TextField name="count" type="number" min={1} label={t("oldest.count")} required />
              <ReasonField optional />
            </DialogButton>
          )}
        </div>
      </div>
      <PagedList
        query={waitlistQuery(url)}
        empty={
          url.q ? (
            <NoMatches />
          ) : (
            <EmptyState icon={Hourglass} title={t(`${state}.none`)} description={t("hint")} />
          )
        }
      >
        {(entries) =>
          entries.map(({ id, email, approvedAt, createdAt }) => (
            <CardRow
              key={id}
              title={email}
              description={t.rich(`${approvedAt ? "approved" : "waiting"}.since`, {
                when: () => <TimeAgo date={approvedAt ?? createdAt} />,
              })}
            >
              {!approvedAt && (
                <ActionButton
                  aria-label={t("approveOne", { email })}
                  action={() => approveSignUpAction({ email })}
                  onSuccess={() => approved(1)}
                >
                  {t("approve")}
                </ActionButton>
              )}
              <DialogButton
                destructive
                label={t("remove.submit")}
                button={{ variant: "ghost", "aria-label": t("remove.one", { email }) }}
                title={t("remove.title", { email })}
                description={t("remove.description")}
                submitLabel={t("remove.submit")}
                submit={({ text }) => removeFromWaitlistAction({ id, reason: text("reason") })}
                onSuccess={refetch}
              >
                <ReasonField optional />
              </DialogButton>
            </CardRow>
          ))
        }
      </PagedList>
    </>
  );
}
