"use client";

import { config } from "@roster/config";
import { invitableRoles } from "@roster/config/roles";
import { Button } from "@roster/ui/button";
import { Card, CardRow } from "@roster/ui/card";
import { DialogFooter } from "@roster/ui/dialog";
import { Notice } from "@roster/ui/notice";
import { FileSpreadsheet, Upload } from "lucide-react";
import Link from "next/link";
import { useTranslations } from "next-intl";
import { useState } from "react";
import type { Chip } from "@/components/chips-field";
import { FileButton } from "@/components/file-button";
import { Form, type FormValues, SubmitButton } from "@/components/form";
import { SelectField, TextareaField } from "@/components/form-fields";
import { GroupsField } from "@/features/groups/groups-field";
import { useOrganization } from "@/features/organizations/organization-context";
import { overviewQuery } from "@/features/organizations/queries";
import { RoleOptions } from "@/features/roles/role-options";
import { useApiQuery } from "@/lib/client/api";
import { organizationPath } from "@/lib/paths";
import { ColumnQuestionField } from "./column-fields";
import { type Draft, type Report, sendDraft } from "./send-draft";

interface InviteFormProps {
  /** The last preview's draft, whose choice of columns holds until the list is changed. */
  previewed?: Draft;
  onReport(report: Report): void;
  onCancel(): void;
}

function SeatsLeft() {
  const t = useTranslations("invitations.invite");
  const { id, slug, hasPlans } = useOrganization();
  const seats = useApiQuery(overviewQuery(id), { staleTime: 0 }).data?.seats;
  if (!seats || seats.limit === null) return null;
  const left = Math.max(0, seats.limit - seats.used);
  return (
    <Notice tone={left > 0 ? "neutral" : "warning"}>
      {t("seatsLeft", { left, limit: seats.limit })}{" "}
      {hasPlans && (
        <Link href={organizationPath(slug, "/settings/billing")} className="link">
          {t("upgrade")}
        </Link>
      )}
    </Notice>
  );
}

export function InviteForm({ previewed, onReport, onCancel }: InviteFormProps) {
  const t = useTranslations("invitations.invite");
  const common = useTranslations("common");
  const organization = useOrganization();
  const [text, setText] = useState("");
  const [file, setFile] = useState<File>();
  const [groups, setGroups] = useState<Chip[]>([]);
  const isList = file || /[\s,;<]/.test(text.trim());
  const [unclear, setUnclear] = useState<Report>();
  const isSameList = (draft?: Draft) => draft?.text === text && draft.file === file;
  const question = isSameList(unclear?.draft) ? unclear?.question : undefined;

  function submit(values: FormValues) {
    const earlier = [unclear?.draft, previewed].find(isSameList)?.choice;
    const choice = {
      ...earlier,
      ...(question && { [question.input]: values.text(question.input) }),
    };
    const groupIds = groups.map(({ id }) => id);
    return sendDraft(organization.id, { text, file, role: values.text("role"), groupIds, choice });
  }

  function show(report: Report) {
    setUnclear(report.question && report);
    if (!report.question) onReport(report);
  }

  return (
    <Form submit={submit} onSuccess={show}>
      {file ? (
        <Card>
          <CardRow
            media={<FileSpreadsheet className="size-5 text-muted-foreground" />}
            title={file.name}
          >
            <Button size="sm" onClick={() => setFile(undefined)}>
              {t("removeFile")}
            </Button>
          </CardRow>
        </Card>
      ) : (
        <TextareaField
          name="email"
          label={t("addresses")}
          hint={t("addressesHint")}
          placeholder={t("placeholder")}
          rows={4}
          value={text}
          onChange={({ target }) => setText(target.value)}
          autoComplete="off"
          autoCapitalize="none"
          spellCheck={false}
        />
      )}
      {question && <ColumnQuestionField key={question.input} question={question} />}
      <SelectField
        name="role"
        label={t("role")}
        hint={isList && t("roleHint")}
        defaultValue={config.defaultRole}
      >
        <RoleOptions roles={invitableRoles(organization)} />
      </SelectField>
      {organization.can("member:update") && (
        <GroupsField
          name="groupIds"
          label={t("groups")}
          groups={groups}
          onChange={setGroups}
          unmanaged
        />
      )}
      <SeatsLeft />
      <DialogFooter>
        <FileButton
          variant="ghost"
          className="mr-auto -ml-2"
          accept=".csv,.tsv,.txt,.xlsx,.vcf,.vcard,.json"
          onChoose={setFile}
        >
          <Upload />
          {t("upload")}
        </FileButton>
        <Button className="max-sm:hidden" onClick={onCancel}>
          {common("cancel")}
        </Button>
        <SubmitButton>{t(isList ? "review" : "send")}</SubmitButton>
      </DialogFooter>
    </Form>
  );
}
