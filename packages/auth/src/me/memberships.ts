// Only keeps this import path working.
export * from "../gate/memberships";
