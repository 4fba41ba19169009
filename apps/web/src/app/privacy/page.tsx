import { LegalPage } from "@/features/legal/legal-page";
import { publicPage } from "@/features/public/metadata";

export const generateMetadata = publicPage("/privacy", "legal.titles.privacy");

export default function PrivacyPage() {
  return <LegalPage name="privacy" />;
}
