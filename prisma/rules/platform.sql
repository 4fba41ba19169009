-- What the migrations add up to, for reading. Nothing runs this file.
-- To change it, write a migration and run `npm run db:rules`.

-- DailyFigure =====================================================================================

ALTER TABLE "DailyFigure" ENABLE ROW LEVEL SECURITY;

-- PlatformEvent ===================================================================================

ALTER TABLE "PlatformEvent" ENABLE ROW LEVEL SECURITY;
