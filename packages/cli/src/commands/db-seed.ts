import { runScript } from "../run-script";

export default function seed() {
  return runScript("The seed", "prisma/seed.ts");
}
