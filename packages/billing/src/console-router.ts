import { getEnforcement, setEnforcement } from "./credits/console";

export const router = { creditEnforcement: { get: getEnforcement, set: setEnforcement } };
