import { type OpenAPI, OpenAPIGenerator } from "@orpc/openapi";
import { type AnyProcedure, traverseContractProcedures } from "@orpc/server";
import { ZodToJsonSchemaConverter } from "@orpc/zod/zod4";
import { ERROR_STATUS } from "@roster/auth/errors/app-error";
import { isOffered } from "@roster/auth/gate/tenancy";
import type { UseCaseMeta } from "@roster/auth/gate/use-case";
import { config } from "@roster/config";
import { env } from "@roster/config/env";
import { lazy } from "@roster/config/lazy";
import { KEY_PERMISSIONS } from "@roster/config/roles";
import { router } from "./router";

const CODES = Object.keys(ERROR_STATUS) as (keyof typeof ERROR_STATUS)[];
const STATUSES = [...new Set(Object.values(ERROR_STATUS))];

const components: OpenAPI.ComponentsObject = {
  securitySchemes: {
    session: {
      type: "http",
      scheme: "bearer",
      description: "The token from /api/auth/sign-in/email.",
    },
    cookie: {
      type: "apiKey",
      in: "cookie",
      name: "better-auth.session_token",
      description: "Writes need the app's own Origin.",
    },
    apiKey: {
      type: "http",
      scheme: "bearer",
      description: "A key from the organization's settings.",
    },
  },
  schemas: {
    Problem: {
      type: "object",
      required: ["code", "message"],
      properties: {
        code: { type: "string", enum: CODES },
        message: { type: "string" },
        status: { type: "integer" },
        reason: { type: "string", description: "A finer cause. Unlike the code, it may change." },
        fields: { type: "object", additionalProperties: { type: "string" } },
        retryAfterSeconds: { type: "integer" },
      },
    },
  },
  responses: Object.fromEntries(
    STATUSES.map((status) => [
      `Error${status}`,
      {
        description: CODES.filter((code) => ERROR_STATUS[code] === status).join(", "),
        content: { "application/json": { schema: { $ref: "#/components/schemas/Problem" } } },
      },
    ]),
  ),
};

/** Adds what the gate knows and the schemas do not: who may call, and how a call can fail. */
function describeGate(document: OpenAPI.Document) {
  traverseContractProcedures({ router, path: [] }, ({ contract, path: [area = ""] }) => {
    const { route, meta } = (contract as AnyProcedure)["~orpc"];
    const { permission } = meta as UseCaseMeta;
    const methods = document.paths?.[route.path ?? ""] as
      | Record<string, OpenAPI.OperationObject>
      | undefined;
    const operation = methods?.[route.method?.toLowerCase() ?? ""];
    if (!operation) return;
    // The generator offers JSON beside a form, but JSON cannot carry the file.
    const bodies = (operation.requestBody as OpenAPI.RequestBodyObject | undefined)?.content;
    if (bodies?.["multipart/form-data"]) delete bodies["application/json"];
    const takesKeys = permission && KEY_PERMISSIONS.includes(permission);
    Object.assign(operation, {
      tags: [area],
      "x-permission": permission,
      description: [
        operation.description,
        permission && `Needs the permission \`${permission}\`.`,
        takesKeys ? "API keys may call it." : "API keys cannot call it.",
      ]
        .filter(Boolean)
        .join(" "),
      security: [{ session: [] }, { cookie: [] }, ...(takesKeys ? [{ apiKey: [] }] : [])],
      responses: {
        ...operation.responses,
        ...Object.fromEntries(
          STATUSES.map((status) => [status, { $ref: `#/components/responses/Error${status}` }]),
        ),
      },
    });
  });
  return document;
}

export const openApiDocument = lazy(async () => {
  const generator = new OpenAPIGenerator({ schemaConverters: [new ZodToJsonSchemaConverter()] });
  const document = await generator.generate(router, {
    info: { title: `${config.name} API`, version: "1" },
    servers: [{ url: `${env().APP_URL}/api/v1` }],
    components,
    filter({ contract }) {
      const { permission } = (contract as AnyProcedure)["~orpc"].meta as UseCaseMeta;
      return !permission || isOffered(permission);
    },
  });
  return describeGate(document);
});
