// Only keeps this import path working.
export { findImpersonator } from "../gate/impersonator";
