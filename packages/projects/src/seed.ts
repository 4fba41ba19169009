import type { Transaction } from "@roster/db";

const DEMO_PROJECTS = [
  { name: "Website relaunch", description: "New pages and pricing, due in spring." },
  { name: "Customer interviews", description: "Notes from twelve calls." },
  { name: "Salary review", visibility: "private" as const },
];

export async function seed(db: Transaction, demo: { organizationId: string; ownerId: string }) {
  await db.project.createMany({ data: DEMO_PROJECTS.map((project) => ({ ...project, ...demo })) });
}
