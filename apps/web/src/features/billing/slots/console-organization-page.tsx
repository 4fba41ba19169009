import { ConsoleAccount } from "../console-account";

export default function ConsoleSection(props: {
  id: string;
  name: string;
  hasPlans: boolean;
  isDeleted: boolean;
}) {
  return props.hasPlans && <ConsoleAccount {...props} />;
}
