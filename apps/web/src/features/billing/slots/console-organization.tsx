import { EnforcementButton } from "../enforcement-button";

export default function ConsoleActions(props: { id: string; name: string; hasPlans: boolean }) {
  return props.hasPlans && <EnforcementButton id={props.id} name={props.name} />;
}
