import { createBotChallenge } from "@roster/auth/identity/bot-check";
import { env } from "@roster/config/env";
import { endpoint } from "./http/endpoint";

export const handleBotCheck = endpoint(async ({ headers }) =>
  env().BOT_CHECK ? Response.json(await createBotChallenge(headers)) : undefined,
);
