import { toast } from "@roster/ui/toast";
import { useQueryClient } from "@tanstack/react-query";
import { useRouter } from "next/navigation";
import { useAction } from "@/lib/client/use-action";
import { organizationPath } from "@/lib/paths";
import { setActiveOrganizationAction } from "./actions";
import { meQuery } from "./queries";

interface Destination {
  id: string;
  slug: string;
}

/** Opens an organization that has just become the active one, with nothing cached from before. */
export function useEnterOrganization() {
  const router = useRouter();
  const queryClient = useQueryClient();
  return ({ id, slug }: Destination) => {
    queryClient.invalidateQueries({ queryKey: [id] });
    queryClient.invalidateQueries({ queryKey: meQuery.key });
    router.push(organizationPath(slug));
    router.refresh();
  };
}

export function useSwitchOrganization() {
  const enter = useEnterOrganization();
  const { run, isPending } = useAction();
  const switchTo = (organization: Destination) =>
    run(() => setActiveOrganizationAction({ organizationId: organization.id }), {
      onSuccess: () => enter(organization),
    });
  return { switchTo, isPending };
}

/** Moves on from an organization that the user can no longer see, and forgets its data. */
export function useExitOrganization() {
  const router = useRouter();
  const queryClient = useQueryClient();
  return (id: string, message: string) => {
    // One toast per organization: the action and the live stream may both report the exit.
    toast(message, { id });
    queryClient.removeQueries({ queryKey: [id], type: "inactive" });
    router.replace("/dashboard");
    router.refresh();
  };
}
