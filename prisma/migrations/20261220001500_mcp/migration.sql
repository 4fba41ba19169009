CREATE TABLE "AssistantConnection" (
    "id" TEXT NOT NULL,
    "organizationId" TEXT NOT NULL DEFAULT app.organization_id(),
    "userId" TEXT NOT NULL DEFAULT app.user_id(),
    "clientId" TEXT NOT NULL,
    "clientName" TEXT NOT NULL,
    "returnsTo" TEXT NOT NULL,
    "mayWrite" BOOLEAN NOT NULL,
    "sessionId" TEXT NOT NULL,
    "isThroughSso" BOOLEAN NOT NULL,
    "lastUsedAt" TIMESTAMP(3),
    "createdAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "AssistantConnection_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "AssistantBan" (
    "organizationId" TEXT NOT NULL DEFAULT app.organization_id(),

    CONSTRAINT "AssistantBan_pkey" PRIMARY KEY ("organizationId")
);

CREATE TABLE "OauthClient" (
    "id" TEXT NOT NULL,
    "clientId" TEXT NOT NULL,
    "clientSecret" TEXT,
    "clientDiscoveryId" TEXT,
    "disabled" BOOLEAN,
    "skipConsent" BOOLEAN,
    "enableEndSession" BOOLEAN,
    "subjectType" TEXT,
    "scopes" TEXT[],
    "clientCredentialsScopes" TEXT[],
    "userId" TEXT,
    "name" TEXT,
    "uri" TEXT,
    "icon" TEXT,
    "contacts" TEXT[],
    "tos" TEXT,
    "policy" TEXT,
    "softwareId" TEXT,
    "softwareVersion" TEXT,
    "softwareStatement" TEXT,
    "redirectUris" TEXT[],
    "postLogoutRedirectUris" TEXT[],
    "backchannelLogoutUri" TEXT,
    "backchannelLogoutSessionRequired" BOOLEAN,
    "tokenEndpointAuthMethod" TEXT,
    "applicationType" TEXT,
    "jwks" TEXT,
    "jwksUri" TEXT,
    "grantTypes" TEXT[],
    "responseTypes" TEXT[],
    "requirePKCE" BOOLEAN,
    "dpopBoundAccessTokens" BOOLEAN,
    "referenceId" TEXT,
    "metadata" JSONB,
    "createdAt" TIMESTAMP(3),
    "updatedAt" TIMESTAMP(3),

    CONSTRAINT "OauthClient_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "OauthResource" (
    "id" TEXT NOT NULL,
    "identifier" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "accessTokenTtl" INTEGER,
    "refreshTokenTtl" INTEGER,
    "signingAlgorithm" TEXT,
    "signingKeyId" TEXT,
    "allowedScopes" TEXT[],
    "customClaims" JSONB,
    "dpopBoundAccessTokensRequired" BOOLEAN,
    "disabled" BOOLEAN,
    "policyVersion" INTEGER,
    "metadata" JSONB,
    "createdAt" TIMESTAMP(3),
    "updatedAt" TIMESTAMP(3),

    CONSTRAINT "OauthResource_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "OauthClientResource" (
    "id" TEXT NOT NULL,
    "clientId" TEXT NOT NULL,
    "resourceId" TEXT NOT NULL,
    "metadata" JSONB,
    "createdAt" TIMESTAMP(3),

    CONSTRAINT "OauthClientResource_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "OauthAccessToken" (
    "id" TEXT NOT NULL,
    "token" TEXT NOT NULL,
    "clientId" TEXT NOT NULL,
    "sessionId" TEXT,
    "userId" TEXT,
    "referenceId" TEXT NOT NULL,
    "authorizationCodeId" TEXT,
    "refreshId" TEXT,
    "resources" TEXT[],
    "requestedUserInfoClaims" TEXT[],
    "scopes" TEXT[],
    "confirmation" JSONB,
    "revoked" TIMESTAMP(3),
    "expiresAt" TIMESTAMP(3) NOT NULL,
    "createdAt" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "OauthAccessToken_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "OauthRefreshToken" (
    "id" TEXT NOT NULL,
    "token" TEXT NOT NULL,
    "clientId" TEXT NOT NULL,
    "sessionId" TEXT,
    "userId" TEXT NOT NULL,
    "referenceId" TEXT NOT NULL,
    "authorizationCodeId" TEXT,
    "resources" TEXT[],
    "requestedUserInfoClaims" TEXT[],
    "scopes" TEXT[],
    "confirmation" JSONB,
    "revoked" TIMESTAMP(3),
    "rotatedAt" TIMESTAMP(3),
    "rotationReplayResponse" TEXT,
    "rotationReplayExpiresAt" TIMESTAMP(3),
    "authTime" TIMESTAMP(3),
    "expiresAt" TIMESTAMP(3) NOT NULL,
    "createdAt" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "OauthRefreshToken_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "OauthConsent" (
    "id" TEXT NOT NULL,
    "clientId" TEXT NOT NULL,
    "userId" TEXT,
    "referenceId" TEXT NOT NULL,
    "resources" TEXT[],
    "requestedUserInfoClaims" TEXT[],
    "scopes" TEXT[],
    "createdAt" TIMESTAMP(3) NOT NULL,
    "updatedAt" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "OauthConsent_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "OauthClientAssertion" (
    "id" TEXT NOT NULL,
    "expiresAt" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "OauthClientAssertion_pkey" PRIMARY KEY ("id")
);

CREATE INDEX "AssistantConnection_organizationId_createdAt_id_idx" ON "AssistantConnection"("organizationId", "createdAt", "id");

CREATE INDEX "AssistantConnection_userId_idx" ON "AssistantConnection"("userId");

CREATE INDEX "AssistantConnection_clientId_idx" ON "AssistantConnection"("clientId");

CREATE UNIQUE INDEX "OauthClient_clientId_key" ON "OauthClient"("clientId");

CREATE UNIQUE INDEX "OauthResource_identifier_key" ON "OauthResource"("identifier");

CREATE UNIQUE INDEX "OauthClientResource_clientId_resourceId_key" ON "OauthClientResource"("clientId", "resourceId");

CREATE UNIQUE INDEX "OauthAccessToken_token_key" ON "OauthAccessToken"("token");

CREATE INDEX "OauthAccessToken_referenceId_idx" ON "OauthAccessToken"("referenceId");

CREATE INDEX "OauthAccessToken_refreshId_idx" ON "OauthAccessToken"("refreshId");

CREATE INDEX "OauthAccessToken_authorizationCodeId_idx" ON "OauthAccessToken"("authorizationCodeId");

CREATE UNIQUE INDEX "OauthRefreshToken_token_key" ON "OauthRefreshToken"("token");

CREATE INDEX "OauthRefreshToken_referenceId_idx" ON "OauthRefreshToken"("referenceId");

CREATE INDEX "OauthRefreshToken_userId_idx" ON "OauthRefreshToken"("userId");

CREATE INDEX "OauthRefreshToken_authorizationCodeId_idx" ON "OauthRefreshToken"("authorizationCodeId");

CREATE INDEX "OauthConsent_referenceId_idx" ON "OauthConsent"("referenceId");

ALTER TABLE "AssistantConnection" ADD CONSTRAINT "AssistantConnection_organizationId_fkey" FOREIGN KEY ("organizationId") REFERENCES "Organization"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "AssistantConnection" ADD CONSTRAINT "AssistantConnection_organizationId_userId_fkey" FOREIGN KEY ("organizationId", "userId") REFERENCES "Member"("organizationId", "userId") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "AssistantBan" ADD CONSTRAINT "AssistantBan_organizationId_fkey" FOREIGN KEY ("organizationId") REFERENCES "Organization"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "OauthClientResource" ADD CONSTRAINT "OauthClientResource_clientId_fkey" FOREIGN KEY ("clientId") REFERENCES "OauthClient"("clientId") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "OauthAccessToken" ADD CONSTRAINT "OauthAccessToken_referenceId_fkey" FOREIGN KEY ("referenceId") REFERENCES "AssistantConnection"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "OauthRefreshToken" ADD CONSTRAINT "OauthRefreshToken_referenceId_fkey" FOREIGN KEY ("referenceId") REFERENCES "AssistantConnection"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "OauthConsent" ADD CONSTRAINT "OauthConsent_referenceId_fkey" FOREIGN KEY ("referenceId") REFERENCES "AssistantConnection"("id") ON DELETE CASCADE ON UPDATE CASCADE;

CALL app.scope_to_organization('"AssistantBan"');
GRANT SELECT, INSERT, DELETE ON "AssistantBan" TO app_tenant;
CREATE POLICY reading ON "AssistantBan" FOR SELECT TO app_tenant USING (true);
CREATE POLICY changing ON "AssistantBan" TO app_tenant USING ((SELECT app.can('assistant:forbid')));

CALL app.scope_to_organization('"AssistantConnection"');
GRANT SELECT, INSERT, DELETE ON "AssistantConnection" TO app_tenant;
CREATE POLICY own_or_managed ON "AssistantConnection" TO app_tenant
  USING ("userId" = app.user_id() AND (SELECT app.can('assistant:use')) OR (SELECT app.can('assistant:manage')))
  WITH CHECK (
    "userId" = app.user_id() AND (SELECT app.can('assistant:use')) AND NOT EXISTS (SELECT FROM "AssistantBan")
  );

-- No tenant can reach the provider's tables.
ALTER TABLE "OauthClient" ENABLE ROW LEVEL SECURITY;
ALTER TABLE "OauthResource" ENABLE ROW LEVEL SECURITY;
ALTER TABLE "OauthClientResource" ENABLE ROW LEVEL SECURITY;
ALTER TABLE "OauthAccessToken" ENABLE ROW LEVEL SECURITY;
ALTER TABLE "OauthRefreshToken" ENABLE ROW LEVEL SECURITY;
ALTER TABLE "OauthConsent" ENABLE ROW LEVEL SECURITY;
ALTER TABLE "OauthClientAssertion" ENABLE ROW LEVEL SECURITY;
COMMENT ON CONSTRAINT "OauthAccessToken_referenceId_fkey" ON "OauthAccessToken" IS 'checked elsewhere: only system access reaches it';
COMMENT ON CONSTRAINT "OauthRefreshToken_referenceId_fkey" ON "OauthRefreshToken" IS 'checked elsewhere: only system access reaches it';
COMMENT ON CONSTRAINT "OauthConsent_referenceId_fkey" ON "OauthConsent" IS 'checked elsewhere: only system access reaches it';
