"use server";

import { projects } from "@roster/projects/router";
import { action } from "@/lib/server/action";

export const createProjectAction = action(projects.create);
export const updateProjectAction = action(projects.update);
export const deleteProjectAction = action(projects.delete);
