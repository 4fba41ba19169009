import { PrismaPg } from "@prisma/adapter-pg";
import { betterAuth } from "better-auth";
import { prismaAdapter } from "better-auth/adapters/prisma";
import { organization } from "better-auth/plugins/organization";
import { PrismaClient } from "../../../../generated/client";

let auth;

function handle(request) {
  const { DATABASE_URL, APP_URL, AUTH_SECRET } = process.env;
  auth ??= betterAuth({
    baseURL: APP_URL,
    secret: AUTH_SECRET,
    database: prismaAdapter(
      new PrismaClient({ adapter: new PrismaPg({ connectionString: DATABASE_URL }) }),
      { provider: "postgresql" },
    ),
    rateLimit: { enabled: false },
    logger: { disabled: true },
    plugins: [
      organization({
        membershipLimit: (_user, { name }) => (name === "Three seats" ? 3 : 1_000_000),
        invitationLimit: 1_000_000,
      }),
    ],
  });
  return auth.handler(request);
}

export { handle as GET, handle as POST };
