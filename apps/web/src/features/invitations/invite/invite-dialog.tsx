"use client";

import type { ImportRow } from "@roster/auth/invitations/import/import-row";
import { Button } from "@roster/ui/button";
import { DialogFooter } from "@roster/ui/dialog";
import { useTranslations } from "next-intl";
import { useState } from "react";
import { Dialog } from "@/components/dialog";
import { Form, SubmitButton } from "@/components/form";
import { useOrganization } from "@/features/organizations/organization-context";
import type { ActionResult } from "@/lib/action-result";
import { api, asActionResult } from "@/lib/client/api";
import { inviteMemberAction } from "../actions";
import { type Draft, InviteForm } from "./invite-form";
import { MailProgress } from "./mail-progress";
import { Outcomes } from "./outcomes";

interface Report {
  step: "preview" | "result";
  rows: ImportRow[];
  issuedAt: Date | null;
  confirm?(): Promise<ActionResult<Report>>;
}

const ONE_ADDRESS = /^\s*[^\s,;<>"()]*\s*$/;

async function inviteOne(
  organizationId: string,
  { text, role }: Draft,
): Promise<ActionResult<Report>> {
  const result = await inviteMemberAction({ organizationId, email: text, role });
  if (result.problem) return result;
  const { email, createdAt } = result.data;
  return {
    data: {
      step: "result",
      rows: [{ line: 1, email, role, outcome: "invited" }],
      issuedAt: createdAt,
    },
  };
}

async function importList(
  organizationId: string,
  draft: Draft,
  step: Report["step"],
): Promise<ActionResult<Report>> {
  const file = draft.file ?? new File([draft.text], "pasted.txt");
  const input = { organizationId, file, role: draft.role, dryRun: step === "preview" };
  const result = await asActionResult(api.invitations.import(input));
  if (result.problem) return result;
  return {
    data: { ...result.data, step, confirm: () => importList(organizationId, draft, "result") },
  };
}

/** One address is invited at once. A list is shown line by line first. */
export function InviteDialog({ onClose }: { onClose(): void }) {
  const t = useTranslations("invitations.invite");
  const { id, name, refetch } = useOrganization();
  const [report, setReport] = useState<Report>();
  const count = report?.rows.filter(({ outcome }) => outcome === "invited").length ?? 0;

  const submit = (draft: Draft) =>
    !draft.file && ONE_ADDRESS.test(draft.text)
      ? inviteOne(id, draft)
      : importList(id, draft, "preview");

  function show(next: Report) {
    setReport(next);
    if (next.step === "result") refetch();
  }

  return (
    <Dialog
      title={t("title")}
      description={t(`description.${report?.step ?? "compose"}`, { name, count })}
      placement={report && report.rows.length > 1 ? "wide" : "dialog"}
      onClose={onClose}
    >
      {/* Hidden rather than removed, so that going back finds what was typed. */}
      <div hidden={Boolean(report)}>
        <InviteForm submit={submit} onSuccess={show} onCancel={onClose} />
      </div>
      {report?.step === "preview" && report.confirm && (
        <Form submit={report.confirm} onSuccess={show}>
          <Outcomes rows={report.rows} isPreview />
          <DialogFooter>
            <Button autoFocus={count === 0} onClick={() => setReport(undefined)}>
              {t("back")}
            </Button>
            <SubmitButton autoFocus disabled={count === 0}>
              {t("confirm", { count })}
            </SubmitButton>
          </DialogFooter>
        </Form>
      )}
      {report?.step === "result" && (
        <>
          <Outcomes rows={report.rows} />
          {report.issuedAt && <MailProgress issuedAt={report.issuedAt} total={count} />}
          <DialogFooter>
            <Button autoFocus variant="primary" onClick={onClose}>
              {t("done")}
            </Button>
          </DialogFooter>
        </>
      )}
    </Dialog>
  );
}
