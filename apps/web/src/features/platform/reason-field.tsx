import { useTranslations } from "next-intl";
import { TextField } from "@/components/form-fields";

export function ReasonField({ optional }: { optional?: boolean }) {
  const t = useTranslations("platform.reason");
  return (
    <TextField
      name="reason"
      label={t(optional ? "optional" : "label")}
      hint={t("hint")}
      autoComplete="off"
      required={!optional}
    />
  );
}
