"use client";

import type { Problem } from "@roster/auth/errors/problem";
import type { ProjectItem } from "@roster/projects/project";
import { useTranslations } from "next-intl";
import { useState } from "react";
import { FormDialog } from "@/components/dialog";
import type { FormValues } from "@/components/form";
import { SelectField, TextareaField, TextField } from "@/components/form-fields";
import { PeopleField } from "@/features/members/people-field";
import { useOrganization } from "@/features/organizations/organization-context";
import { isUnsaved, type ListEditor } from "@/lib/client/use-list-editor";
import { createProjectAction, updateProjectAction } from "./actions";

const VISIBILITIES = ["organization", "shared", "private"] as const;

interface ProjectDialogProps {
  project: ProjectItem;
  problem?: Problem;
  editor: ListEditor<ProjectItem>;
}

export function ProjectDialog({ project, problem, editor }: ProjectDialogProps) {
  const t = useTranslations("projects");
  const { id: organizationId, can } = useOrganization();
  const [visibility, setVisibility] = useState(project.visibility);
  const [people, setPeople] = useState(project.sharedWith);
  const isNew = isUnsaved(project);

  function save({ text }: FormValues) {
    const sharedWith = visibility === "shared" ? people : [];
    const words = { name: text("name"), description: text("description") };
    const access = project.isControlled && {
      visibility,
      sharedWith: sharedWith.map(({ id }) => id),
    };
    const input = { organizationId, ...words, ...access };
    return editor.save({ ...project, ...words, visibility, sharedWith }, () =>
      isNew ? createProjectAction(input) : updateProjectAction({ ...input, id: project.id }),
    );
  }

  return (
    <FormDialog
      title={t(isNew ? "new" : "edit")}
      description={t("dialogHint")}
      submitLabel={t(isNew ? "create" : "save")}
      submit={save}
      problem={problem}
      onClose={editor.close}
    >
      <TextField
        name="name"
        label={t("fields.name")}
        defaultValue={project.name}
        autoComplete="off"
        required
      />
      <TextareaField
        name="description"
        label={t("fields.description")}
        defaultValue={project.description}
        rows={3}
      />
      {can("member:read") && (
        <SelectField
          name="visibility"
          label={t("fields.visibility")}
          hint={t(project.isControlled ? "adminsSeeAll" : "ownerDecides")}
          disabled={!project.isControlled}
          value={visibility}
          onChange={({ target }) => setVisibility(target.value as typeof visibility)}
        >
          {VISIBILITIES.map((option) => (
            <option key={option} value={option}>
              {t(`visibility.${option}.option`)}
            </option>
          ))}
        </SelectField>
      )}
      {visibility === "shared" && project.isControlled && (
        <PeopleField
          name="sharedWith"
          label={t("fields.sharedWith")}
          people={people}
          onChange={setPeople}
          except={project.owner?.id}
        />
      )}
    </FormDialog>
  );
}
