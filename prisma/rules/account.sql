-- What the migrations add up to, for reading. Nothing runs this file.
-- To change it, write a migration and run `npm run db:rules`.

-- FormerAddress ===================================================================================

ALTER TABLE "FormerAddress" ENABLE ROW LEVEL SECURITY;

-- SecurityEvent ===================================================================================

ALTER TABLE "SecurityEvent" ENABLE ROW LEVEL SECURITY;

-- WaitlistEntry ===================================================================================

ALTER TABLE "WaitlistEntry" ENABLE ROW LEVEL SECURITY;
