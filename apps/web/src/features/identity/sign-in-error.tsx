import { Notice } from "@roster/ui/notice";
import { useMessages } from "next-intl";

/** Explains the `error` with which a provider, or our check of its answer, sent the browser back. */
export function SignInError({ error }: { error?: string }) {
  const { other, ...known } = useMessages().identity.failures;
  if (!error) return null;
  const text = Object.entries(known).find(
    ([name]) => name.toLowerCase() === error.toLowerCase(),
  )?.[1];
  return <Notice tone="destructive">{text ?? other}</Notice>;
}
