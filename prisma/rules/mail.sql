-- What the migrations add up to, for reading. Nothing runs this file.
-- To change it, write a migration and run `npm run db:rules`.

-- MailHold ========================================================================================

ALTER TABLE "MailHold" ENABLE ROW LEVEL SECURITY;

-- StoppedAddress ==================================================================================

ALTER TABLE "StoppedAddress" ENABLE ROW LEVEL SECURITY;
