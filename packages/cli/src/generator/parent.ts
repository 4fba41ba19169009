import { readFileSync } from "node:fs";
import { join } from "node:path";
import { SetupError } from "@roster/config/setup-error";
import { offeredSlots } from "../features/slots";
import { exists, ROOT } from "../paths";
import { namesFor } from "./names";

/** A feature with rows and permissions of its own: a generated one, or projects. */
export function findParent(name: string, permissions: readonly string[]) {
  const names = namesFor(name);
  const { thing, Thing, folder, file } = names;
  const path = `packages/${folder}/src/${file}.ts`;
  if (!exists(path))
    throw new SetupError(`There is no feature "${name}" to be the parent. Generate it first.`);

  const source = readFileSync(join(ROOT, path), "utf8");
  const isExported = (member: string) =>
    new RegExp(`^export [\\w ]+ ${member}\\b`, "m").test(source);
  // Features from the first release have the second.
  const about = [`about${Thing}`, `${thing}Target`].find(isExported);
  if (!["read", "write", "manage"].every((action) => permissions.includes(`${thing}:${action}`))) {
    throw new SetupError(
      `"${name}" cannot be a parent: it lacks the permissions ${thing}:read, write and manage. A child cannot have children.`,
    );
  }
  if (!about || !isExported(`require${Thing}`))
    throw new SetupError(`To be a parent, ${path} must export require${Thing} and about${Thing}.`);
  return { ...names, about, hasSlot: offeredSlots().includes(`${file}-page`) };
}

export type Parent = ReturnType<typeof findParent>;
