export * from "../files/picture";
