// Components from shadcn registries look for `cn` here.
export { cn } from "@roster/ui/cn";
