import { organizationPath } from "@/lib/paths";

export const groupsPath = (slug: string) => organizationPath(slug, "/members/groups");
export const groupPath = (slug: string, id: string) => `${groupsPath(slug)}?group=${id}`;
