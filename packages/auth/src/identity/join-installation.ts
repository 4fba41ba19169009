// Only keeps this import path working. Nothing in the package uses it.
export { joinInstallation } from "../organizations/join-installation";
