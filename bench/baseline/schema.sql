CREATE TABLE "User" (
  id text PRIMARY KEY, name text NOT NULL, email text NOT NULL UNIQUE, image text,
  "emailVerified" boolean NOT NULL DEFAULT false,
  "createdAt" timestamp(3) NOT NULL DEFAULT now(), "updatedAt" timestamp(3) NOT NULL DEFAULT now()
);

CREATE TABLE "Session" (
  id text PRIMARY KEY, token text NOT NULL UNIQUE, "userId" text NOT NULL REFERENCES "User",
  "activeOrganizationId" text, "ipAddress" text, "userAgent" text, "expiresAt" timestamp(3) NOT NULL,
  "createdAt" timestamp(3) NOT NULL DEFAULT now(), "updatedAt" timestamp(3) NOT NULL DEFAULT now()
);
CREATE INDEX ON "Session" ("userId");

CREATE TABLE "Organization" (
  id text PRIMARY KEY, name text NOT NULL, slug text NOT NULL UNIQUE, logo text, metadata text,
  "createdAt" timestamp(3) NOT NULL DEFAULT now()
);

CREATE TABLE "Member" (
  id text PRIMARY KEY, "organizationId" text NOT NULL REFERENCES "Organization",
  "userId" text NOT NULL REFERENCES "User", role text NOT NULL,
  "createdAt" timestamp(3) NOT NULL DEFAULT now()
);
CREATE UNIQUE INDEX ON "Member" ("organizationId", "userId");
CREATE INDEX ON "Member" ("organizationId", "createdAt", "userId");
CREATE INDEX ON "Member" ("organizationId", role, "createdAt", "userId");
CREATE INDEX ON "Member" ("userId");

CREATE TABLE "Invitation" (
  id text PRIMARY KEY, "organizationId" text NOT NULL REFERENCES "Organization", email text NOT NULL,
  role text, status text NOT NULL DEFAULT 'pending', "inviterId" text NOT NULL REFERENCES "User",
  "expiresAt" timestamp(3) NOT NULL, "createdAt" timestamp(3) NOT NULL DEFAULT now()
);
CREATE INDEX ON "Invitation" ("organizationId", status, "createdAt", id);
CREATE INDEX ON "Invitation" ("inviterId", "createdAt");
CREATE INDEX ON "Invitation" (email, "createdAt");
