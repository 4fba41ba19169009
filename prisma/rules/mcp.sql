-- What the migrations add up to, for reading. Nothing runs this file.
-- To change it, write a migration and run `npm run db:rules`.

-- AssistantBan ====================================================================================

ALTER TABLE "AssistantBan" ENABLE ROW LEVEL SECURITY;

GRANT SELECT, INSERT, DELETE ON "AssistantBan" TO app_tenant;

CREATE POLICY tenant ON "AssistantBan" AS RESTRICTIVE TO app_tenant
  USING ("organizationId" = app.organization_id());

CREATE POLICY changing ON "AssistantBan" TO app_tenant USING ((SELECT app.can('assistant:forbid')));
CREATE POLICY reading ON "AssistantBan" FOR SELECT TO app_tenant USING (true);

-- AssistantConnection =============================================================================

ALTER TABLE "AssistantConnection" ENABLE ROW LEVEL SECURITY;

GRANT SELECT, INSERT, DELETE ON "AssistantConnection" TO app_tenant;

CREATE POLICY tenant ON "AssistantConnection" AS RESTRICTIVE TO app_tenant
  USING ("organizationId" = app.organization_id());

CREATE POLICY own_or_managed ON "AssistantConnection" TO app_tenant
  USING ("userId" = app.user_id() AND (SELECT app.can('assistant:use')) OR (SELECT app.can('assistant:manage')))
  WITH CHECK (
    "userId" = app.user_id() AND (SELECT app.can('assistant:use')) AND NOT EXISTS (SELECT FROM "AssistantBan")
  );

-- OauthAccessToken ================================================================================

ALTER TABLE "OauthAccessToken" ENABLE ROW LEVEL SECURITY;

COMMENT ON CONSTRAINT "OauthAccessToken_referenceId_fkey" ON "OauthAccessToken" IS 'checked elsewhere: only system access reaches it';

-- OauthClient =====================================================================================

ALTER TABLE "OauthClient" ENABLE ROW LEVEL SECURITY;

-- OauthClientAssertion ============================================================================

ALTER TABLE "OauthClientAssertion" ENABLE ROW LEVEL SECURITY;

-- OauthClientResource =============================================================================

ALTER TABLE "OauthClientResource" ENABLE ROW LEVEL SECURITY;

-- OauthConsent ====================================================================================

ALTER TABLE "OauthConsent" ENABLE ROW LEVEL SECURITY;

COMMENT ON CONSTRAINT "OauthConsent_referenceId_fkey" ON "OauthConsent" IS 'checked elsewhere: only system access reaches it';

-- OauthRefreshToken ===============================================================================

ALTER TABLE "OauthRefreshToken" ENABLE ROW LEVEL SECURITY;

COMMENT ON CONSTRAINT "OauthRefreshToken_referenceId_fkey" ON "OauthRefreshToken" IS 'checked elsewhere: only system access reaches it';

-- OauthResource ===================================================================================

ALTER TABLE "OauthResource" ENABLE ROW LEVEL SECURITY;
