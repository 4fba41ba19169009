import { termsPoint } from "@roster/auth/identity/accepted-terms";
import { currentRequest } from "@roster/config/request-scope";
import { matchLocale } from "@roster/messages";
import { readDocument } from "./documents";

export const currentVersions = termsPoint.add(() => {
  const locale = matchLocale(currentRequest()?.language);
  return {
    termsVersion: readDocument("terms", locale).version,
    privacyVersion: readDocument("privacy", locale).version,
  };
});
