import { Prisma } from "./generated/client";

export const { sql } = Prisma;
