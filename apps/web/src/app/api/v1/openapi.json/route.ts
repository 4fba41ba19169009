import { openApiDocument } from "@roster/api/openapi";
import { connection } from "next/server";

export async function GET() {
  // The document names APP_URL, which the build does not know.
  await connection();
  return Response.json(await openApiDocument());
}
