import { createHash, createHmac } from "node:crypto";
import { startLocalServer } from "../local-server";

const [BUCKET, REGION, KEY_ID, SECRET] = ["uploads", "eu-west-1", "AKIDLOCAL", "local/secret"];
const AUTHORIZATION =
  /^AWS4-HMAC-SHA256 Credential=([^/]+)\/(\d{8})\/([^/]+)\/s3\/aws4_request, ?SignedHeaders=(\S+?), ?Signature=(\w+)$/;

const sha256 = (data) => createHash("sha256").update(data).digest("hex");
const hmac = (key, text) => createHmac("sha256", key).update(text).digest();

const refuse = (status, code, message, more = "") => ({
  status,
  headers: { "content-type": "application/xml" },
  body: `<?xml version="1.0" encoding="UTF-8"?>\n<Error><Code>${code}</Code><Message>${message}</Message>${more}</Error>`,
});

/** Signature Version 4, for a request without a query. */
function signatureOf({ method, url, headers }, day, names) {
  const scope = [day, REGION, "s3", "aws4_request"];
  const lines = names.split(";").map((name) => `${name}:${headers[name]}\n`);
  const request = [method, url, "", lines.join(""), names, headers["x-amz-content-sha256"]];
  const text = [
    "AWS4-HMAC-SHA256",
    headers["x-amz-date"],
    scope.join("/"),
    sha256(request.join("\n")),
  ];
  return hmac(scope.reduce(hmac, `AWS4${SECRET}`), text.join("\n")).toString("hex");
}

function refusalOf(request) {
  const { method, url, headers } = request;
  if (headers["transfer-encoding"])
    return refuse(501, "NotImplemented", "The header Transfer-Encoding is not implemented");
  if (method === "PUT" && !headers["content-length"])
    return refuse(411, "MissingContentLength", "Content-Length is required");
  if (!url.startsWith(`/${BUCKET}/`)) return refuse(404, "NoSuchBucket", "There is no such bucket");

  const [, keyId, day, region, names, signature] = AUTHORIZATION.exec(headers.authorization) ?? [];
  if (!keyId) return refuse(403, "AccessDenied", "Access Denied");
  if (region !== REGION) {
    const message = `The region &apos;${region}&apos; is wrong; expecting &apos;${REGION}&apos;`;
    return refuse(400, "AuthorizationHeaderMalformed", message);
  }
  if (keyId !== KEY_ID) return refuse(403, "InvalidAccessKeyId", "There is no such access key");
  if (signature !== signatureOf(request, day, names)) {
    const more = `<AWSAccessKeyId>${keyId}</AWSAccessKeyId><SignatureProvided>${signature}</SignatureProvided>`;
    return refuse(403, "SignatureDoesNotMatch", "Check your key and signing method", more);
  }
}

/** One bucket, with S3's statuses and error codes. `faults` are the answers to the next requests. */
export async function startS3Server() {
  const objects = new Map();
  const faults = [];
  const server = await startLocalServer((request) => {
    const fault = faults.shift();
    if (fault === "slow down") return refuse(503, "SlowDown", "Reduce your request rate");
    const refusal = fault ?? refusalOf(request);
    if (refusal) return refusal;

    const key = request.url.slice(BUCKET.length + 2);
    if (request.method === "PUT") objects.set(key, request.body);
    if (request.method === "DELETE") objects.delete(key);
    if (request.method !== "GET") return { status: request.method === "PUT" ? 200 : 204 };
    return objects.has(key)
      ? { body: objects.get(key) }
      : refuse(404, "NoSuchKey", "There is no such key");
  });
  return {
    ...server,
    objects,
    faults,
    settings: {
      S3_BUCKET_URL: `${server.url}/${BUCKET}`,
      S3_REGION: REGION,
      S3_ACCESS_KEY_ID: KEY_ID,
      S3_SECRET_ACCESS_KEY: SECRET,
    },
  };
}
