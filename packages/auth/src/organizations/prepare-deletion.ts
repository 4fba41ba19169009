import { hookPoint } from "../events/registry";

/** A step ahead of a deletion. If it throws, nothing is deleted. */
export type BeforeDelete = (organizationId: string) => Promise<void>;

export type PrepareDeletion = (deletion: {
  organizationId: string;
  /** Tries the deletion and undoes it, so it throws what that would. Call it before what cannot be undone. */
  rehearse(): Promise<void>;
}) => unknown;

export const beforeDeletionPoint = hookPoint<PrepareDeletion>("before organization.deleted");

class Rehearsed extends Error {}

/**
 * Runs what must succeed before these organizations go, and then `deletion`, whose transaction must
 * end by calling `finish`. The features take their turns in reverse, each before those that it needs.
 */
export async function prepareAndDelete<Result>(
  organizationIds: string[],
  steps: BeforeDelete[],
  deletion: (finish: () => void) => Promise<Result>,
) {
  async function rehearse() {
    await deletion(() => {
      throw new Rehearsed();
    }).catch((error) => {
      if (!(error instanceof Rehearsed)) throw error;
    });
  }
  for (const { answer: prepare } of (await beforeDeletionPoint.answers()).toReversed()) {
    for (const organizationId of organizationIds) await prepare({ organizationId, rehearse });
  }
  for (const step of steps) {
    for (const organizationId of organizationIds) await step(organizationId);
  }
  return deletion(() => {});
}
