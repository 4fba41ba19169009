import { LegalPage } from "@/features/legal/legal-page";
import { publicPage } from "@/features/public/metadata";

export const generateMetadata = publicPage("/terms", "legal.titles.terms");

export default function TermsPage() {
  return <LegalPage name="terms" />;
}
