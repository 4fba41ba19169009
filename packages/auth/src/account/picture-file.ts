// Only keeps this import path working.
export * from "../files/picture";
