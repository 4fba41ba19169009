import { getAccount } from "./console/account";
import { endComplimentaryPlan, giveComplimentaryPlan } from "./console/complimentary";
import { giveCredits } from "./console/gift";
import { getRevenue } from "./console/revenue";
import { getEnforcement, setEnforcement } from "./credits/console";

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
