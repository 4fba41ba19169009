import { countWaiting } from "@roster/platform/waitlist";
import { requirePlatform } from "@/features/platform/require-platform";
import { platformTitle } from "@/features/platform/title";
import { Waitlist } from "@/features/platform/waitlist";
import { withMessages } from "@/i18n/with-messages";

export const generateMetadata = platformTitle("platform.waitlist.title");

async function WaitlistPage() {
  await requirePlatform("admin");
  return <Waitlist waiting={await countWaiting()} />;
}

export default withMessages(WaitlistPage, ["platform"]);
