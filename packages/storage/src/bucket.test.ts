import { startS3Server } from "@roster/testing/counterparts/s3-server";
import { withSettings } from "@roster/testing/settings";
import { afterAll, beforeEach, expect, test } from "vitest";
import { regionIn } from "./bucket";
import { storage } from "./storage";

const s3 = await startS3Server();
afterAll(s3.close);
beforeEach(() => {
  s3.faults.length = 0;
  withSettings(s3.settings);
});

const bytes = new Uint8Array([0, 255, 13, 10]);
const put = () => storage().put("files/a", bytes, "application/pdf");

test("a file is stored, read and deleted, and deleting it again is no fault", async () => {
  await put();
  expect(await storage().get("files/a")).toEqual(bytes);
  await storage().delete("files/a");
  await storage().delete("files/a");
  expect(await storage().get("files/a")).toBeUndefined();
});

test.each([
  [{ S3_REGION: "us-east-1" }, /AuthorizationHeaderMalformed.*expecting 'eu-west-1'.*S3_REGION/],
  [{ S3_ACCESS_KEY_ID: "other" }, /InvalidAccessKeyId.*S3_ACCESS_KEY_ID/],
  [{ S3_SECRET_ACCESS_KEY: "other" }, /SignatureDoesNotMatch.*S3_SECRET_ACCESS_KEY/],
])("with %o the error gives S3's reason and the setting, and no key", async (settings, cause) => {
  withSettings(settings);
  const error = await put().catch((error) => error);
  expect(error.message).toMatch(cause);
  expect(error.message).not.toContain(s3.settings.S3_ACCESS_KEY_ID);
});

test.each(["get", "delete"])("a wrong bucket does not pass for a missing file: %s", async (act) => {
  withSettings({ S3_BUCKET_URL: `${s3.url}/misspelt` });
  await expect(storage()[act]("files/a")).rejects.toThrow(/NoSuchBucket.*S3_BUCKET_URL/);
});

test("a redirect is reported, since the signature holds for one address", async () => {
  s3.faults.push({ status: 307, headers: { location: `${s3.url}/uploads/elsewhere` } });
  await expect(put()).rejects.toThrow(/307.*S3_BUCKET_URL/);
});

test.each(["slow down", "hang up"])("%s is tried again, twice", async (fault) => {
  s3.faults.push(fault, fault);
  await put();
  expect(s3.objects.get("files/a")).toEqual(Buffer.from(bytes));

  s3.faults.push(fault, fault, fault);
  await expect(put()).rejects.toThrow(/SlowDown|could not be reached.*other side closed/);
});

test.each([
  ["https://files.s3.eu-west-1.amazonaws.com", "eu-west-1"],
  ["https://s3.dualstack.ap-southeast-2.amazonaws.com/files", "ap-southeast-2"],
  ["https://files.s3-us-west-2.amazonaws.com", "us-west-2"],
  ["https://files.s3-fips.us-gov-west-1.amazonaws.com", "us-gov-west-1"],
  ["https://files.s3.cn-north-1.amazonaws.com.cn", "cn-north-1"],
  ["https://s3-eu-west-1.s3.amazonaws.com", undefined],
  ["https://s3.eu-west-1.example.com/files", undefined],
])("%s names the region %s", (url, region) => {
  expect(regionIn(url)).toBe(region);
});
