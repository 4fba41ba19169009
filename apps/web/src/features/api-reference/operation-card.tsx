import { Badge } from "@roster/ui/badge";
import { useTranslations } from "next-intl";
import type { FieldRow, ListedOperation } from "./read-document";

const METHOD_TONES = { GET: "neutral", DELETE: "destructive" } as const;

function Fields({
  title,
  mediaType,
  fields,
  marksRequired,
}: {
  title: string;
  mediaType?: string;
  fields: FieldRow[];
  marksRequired?: boolean;
}) {
  const t = useTranslations("apiReference");
  if (fields.length === 0 && !mediaType) return null;
  return (
    <div>
      <h3 className="font-medium">
        {title} <span className="font-normal text-muted-foreground text-xs">{mediaType}</span>
      </h3>
      <dl>
        {fields.map(({ name, type, isRequired, description }) => (
          <div
            key={name}
            className="grid grid-cols-1 gap-x-4 border-t py-1.5 text-xs first:mt-1.5 sm:grid-cols-[14rem_minmax(0,1fr)]"
          >
            <dt>
              <code>{name}</code>{" "}
              {marksRequired && isRequired && <span className="text-warning">{t("required")}</span>}
            </dt>
            <dd className="text-muted-foreground">
              <code>{type}</code> {description && <p>{description}</p>}
            </dd>
          </div>
        ))}
      </dl>
    </div>
  );
}

export function OperationCard({
  id,
  method,
  path,
  summary,
  permission,
  takesKeys,
  query,
  request,
  response,
}: ListedOperation) {
  const t = useTranslations("apiReference");
  return (
    <details id={id} className="border-b last:border-b-0">
      <summary className="grid cursor-pointer grid-cols-[4.5rem_minmax(0,1fr)] items-baseline px-4 py-2.5 -outline-offset-2 hover:bg-muted/60">
        <span>
          <Badge tone={METHOD_TONES[method as "GET"] ?? "primary"}>{method}</Badge>
        </span>
        <span>
          <code className="text-xs">{path}</code>{" "}
          <span className="block text-muted-foreground">{summary}</span>
        </span>
      </summary>
      <div className="grid grid-cols-1 gap-4 border-t bg-muted/40 p-4">
        <p className="text-muted-foreground">
          {permission && t("permission", { permission })}{" "}
          {t(takesKeys ? "takesKeys" : "sessionOnly")}
        </p>
        <Fields title={t("query")} fields={query} marksRequired />
        {request.fields.length > 0 && <Fields title={t("body")} {...request} marksRequired />}
        <Fields title={t("response")} {...response} />
      </div>
    </details>
  );
}
