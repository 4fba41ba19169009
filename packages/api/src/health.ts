import { AppError } from "@roster/auth/errors/app-error";
import { isDatabaseReachable } from "@roster/db";
import { endpoint } from "./http/endpoint";

export const handleHealth = endpoint(async () => {
  if (!(await isDatabaseReachable())) throw new AppError("SERVICE_UNAVAILABLE");
  return Response.json({ status: "ok" });
});
