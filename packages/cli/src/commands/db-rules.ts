export { rewriteRules as default } from "../rules/folder";
