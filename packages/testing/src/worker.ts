import { env } from "@roster/config/env";
import { startWorker } from "@roster/worker/worker";
import { afterAll, expect } from "vitest";
import { sql } from "./database";
import { startResendServer } from "./resend-server";

/** Runs the real worker for this test file. `drain` waits until it has nothing left to do. */
export async function useWorker() {
  const worker = await startWorker({ pollInterval: 50 });
  afterAll(() => worker.stop());

  async function hurryAndCount() {
    // Retries wait for seconds and then hours. Tests are not about the waiting.
    await sql(
      "UPDATE graphile_worker._private_jobs SET run_at = now() WHERE last_error IS NOT NULL AND locked_at IS NULL",
    );
    const [{ count }] = await sql(`
      SELECT count(*)::integer FROM graphile_worker.jobs
      WHERE run_at < now() + interval '1 hour' AND (attempts < max_attempts OR locked_at IS NOT NULL)
         OR last_error IS NOT NULL AND attempts < max_attempts`);
    return count;
  }
  return { drain: () => expect.poll(hurryAndCount, { timeout: 90_000 }).toBe(0) };
}

/** The worker, sending through the real Resend SDK to a local server. */
export async function useMail() {
  const resend = await startResendServer();
  Object.assign(env(), { RESEND_API_KEY: "re_test", RESEND_BASE_URL: resend.url });
  afterAll(() => resend.close());
  const { drain } = await useWorker();

  async function allTo(address) {
    await drain();
    return resend.delivered.filter(({ to }) => to === address);
  }
  return { ...resend, drain, allTo, lastTo: async (address) => (await allTo(address)).at(-1) };
}
