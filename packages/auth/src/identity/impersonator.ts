export { findImpersonator } from "../gate/impersonator";
