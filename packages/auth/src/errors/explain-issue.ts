import { DEFAULT_LOCALE, messagesFor } from "@roster/messages";
import type { z } from "zod";
import type { ErrorDetails, Reason } from "./app-error";

function isReason(text: string): text is Reason {
  return Object.hasOwn(messagesFor(DEFAULT_LOCALE).errors.reasons, text);
}

/** Puts a schema's complaint in the catalog's words. A schema may name a reason as its message. */
export function explainIssue(issue: z.core.$ZodIssue): ErrorDetails {
  if (isReason(issue.message)) {
    return { reason: issue.message, values: issue.code === "custom" ? issue.params : undefined };
  }
  switch (issue.code) {
    case "invalid_type":
      if (issue.message.endsWith("undefined")) return { reason: "required" };
      return { reason: "wrongType", values: { expected: issue.expected } };
    case "too_small": {
      const values = { min: Number(issue.minimum) };
      if (issue.origin === "string")
        return { reason: values.min > 1 ? "tooShort" : "required", values };
      return { reason: issue.origin === "array" ? "tooFew" : "tooSmall", values };
    }
    case "too_big": {
      const values = { max: Number(issue.maximum) };
      if (issue.origin === "string") return { reason: "tooLong", values };
      return { reason: issue.origin === "array" ? "tooMany" : "tooBig", values };
    }
    case "invalid_value":
      return { reason: "notOneOf", values: { options: issue.values.join(", ") } };
    case "unrecognized_keys":
      return { reason: "unknownFields", values: { fields: issue.keys.join(", ") } };
    default:
      return { reason: "invalid" };
  }
}
