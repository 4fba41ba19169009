ALTER TABLE "User"
  ADD COLUMN "signUpLink" TEXT,
  ADD COLUMN "discardAt" TIMESTAMP(3),
  ADD COLUMN "termsVersion" TEXT,
  ADD COLUMN "privacyVersion" TEXT;

ALTER TABLE "JoinLink" ADD COLUMN "signUps" INTEGER NOT NULL DEFAULT 0;

CREATE TABLE "WaitlistEntry" (
  "id" TEXT NOT NULL,
  "email" TEXT NOT NULL,
  "locale" TEXT,
  "approvedAt" TIMESTAMP(3),
  "createdAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

  CONSTRAINT "WaitlistEntry_pkey" PRIMARY KEY ("id")
);
CREATE UNIQUE INDEX "WaitlistEntry_email_key" ON "WaitlistEntry"("email");
CREATE INDEX "WaitlistEntry_approvedAt_createdAt_id_idx" ON "WaitlistEntry"("approvedAt", "createdAt", "id");
ALTER TABLE "WaitlistEntry" ENABLE ROW LEVEL SECURITY;
