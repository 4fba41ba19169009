import { getAccount } from "./console/account";
import { endComplimentaryPlan, giveComplimentaryPlan } from "./console/complimentary";
import { getEnforcement, setEnforcement } from "./console/enforcement";
import { giveCredits } from "./console/gift";
import { getRevenue } from "./console/revenue";

export const router = {
  creditEnforcement: { get: getEnforcement, set: setEnforcement },
  billingConsole: {
    getRevenue,
    getAccount,
    giveCredits,
    giveComplimentaryPlan,
    endComplimentaryPlan,
  },
};
