import { withMessages } from "@/i18n/with-messages";
import { ConsoleAccount } from "../console-account";

const WithMessages = withMessages(ConsoleAccount, ["billing"]);

export default function ConsoleSection(props: {
  id: string;
  name: string;
  hasPlans: boolean;
  isDeleted: boolean;
}) {
  return props.hasPlans && <WithMessages {...props} />;
}
