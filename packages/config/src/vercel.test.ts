import { expect, test } from "vitest";
import { parseEnv } from "./env";

const vercel = {
  VERCEL: "1",
  VERCEL_URL: "app-1a2b.vercel.example",
  VERCEL_BRANCH_URL: "app-git-draft.vercel.example",
  VERCEL_PROJECT_PRODUCTION_URL: "app.example.com",
};

test.each([
  ["production", undefined, "https://app.example.com"],
  ["production", "https://www.example.com", "https://www.example.com"],
  ["preview", undefined, "https://app-git-draft.vercel.example"],
  ["preview", "https://app.example.com/", "https://app-git-draft.vercel.example"],
  ["preview", "https://staging.example.com", "https://staging.example.com"],
])("in %s with APP_URL %s the app is at %s", (VERCEL_ENV, APP_URL, expected) => {
  expect(parseEnv({ ...vercel, VERCEL_ENV, APP_URL }).APP_URL).toBe(expected);
});

test("the edge is trusted on Vercel, and not where its variables were only pulled", () => {
  const trusted = (more) => parseEnv({ ...vercel, ...more }).TRUSTED_PROXIES;
  expect(trusted({ TRUSTED_PROXIES: "10.0.0.0/8" })).toEqual(["127.0.0.1", "10.0.0.0/8"]);
  expect(trusted({ VERCEL_URL: "" })).toEqual([]);
});
