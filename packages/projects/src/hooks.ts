import { offboarding } from "@roster/auth/hooks";
import { projectOffboarding } from "./offboarding";

export const ownedProjects = offboarding(projectOffboarding);
