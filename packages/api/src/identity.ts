import { auth } from "@roster/auth/identity/auth";
import { isOpenRoute } from "@roster/auth/identity/routes";
import { endpoint } from "./http/endpoint";

const PREFIX = "/api/auth";

export const handleIdentity = endpoint(async (request) => {
  const path = new URL(request.url).pathname.slice(PREFIX.length);
  return isOpenRoute(path) ? auth().handler(request) : undefined;
});
