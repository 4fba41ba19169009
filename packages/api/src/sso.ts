import { finish, receiveAnswer } from "@roster/sso/sign-in/callbacks";
import { endpoint } from "./http/endpoint";

export const handleSso = endpoint(async (request) => {
  const { pathname, searchParams } = new URL(request.url);
  const [step, organizationId = ""] = pathname.split("/").slice(3);
  switch (`${request.method} ${step}`) {
    case "GET oidc":
      return receiveAnswer("oidc", organizationId, searchParams);
    case "POST saml":
      return receiveAnswer("saml", organizationId, new URLSearchParams(await request.text()));
    case "GET finish":
      return finish(request);
  }
});
