import { Prefetched } from "@/lib/server/prefetched";
import { revenueQuery } from "../queries";
import { RevenueCards } from "../revenue-cards";

export default function ConsoleFigures({ hasPlans }: { hasPlans: boolean }) {
  return (
    hasPlans && (
      <Prefetched queries={[revenueQuery]}>
        <RevenueCards />
      </Prefetched>
    )
  );
}
