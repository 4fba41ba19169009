import { useTranslations } from "next-intl";

/** A limit or a plan feature shows under its key until its feature's catalog names it. */
export function usePlanLabel() {
  const t = useTranslations("common.plan");
  return (name: string) => {
    const key = `labels.${name}` as never;
    return t.has(key) ? t(key) : name;
  };
}
