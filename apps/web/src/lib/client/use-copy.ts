import { toast } from "@roster/ui/toast";
import { useTranslations } from "next-intl";

export function useCopy() {
  const t = useTranslations("common");
  return async (text: string, confirmation: string) => {
    try {
      await navigator.clipboard.writeText(text);
      toast.success(confirmation);
    } catch {
      // Browsers withhold the clipboard on plain HTTP, and when the user has said no.
      toast(t("copyByHand"), { description: text, duration: 30_000 });
    }
  };
}
