export * from "../gate/memberships";
