import type { Problem } from "@roster/auth/errors/problem";

export type ActionResult<Data> = { data: Data; problem?: undefined } | { problem: Problem };
