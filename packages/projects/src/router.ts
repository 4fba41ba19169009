import { createProject } from "./create-project";
import { deleteProject } from "./delete-project";
import { getProject, listProjects } from "./read-projects";
import { updateProject } from "./update-project";

export const projects = {
  list: listProjects,
  get: getProject,
  create: createProject,
  update: updateProject,
  delete: deleteProject,
};

export const router = { projects };
