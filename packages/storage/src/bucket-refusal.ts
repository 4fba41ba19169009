const CURES: Record<string, string> = {
  AuthorizationHeaderMalformed: "Check S3_REGION.",
  InvalidAccessKeyId: "Check S3_ACCESS_KEY_ID.",
  SignatureDoesNotMatch: "Check S3_SECRET_ACCESS_KEY.",
  NoSuchBucket: "Check S3_BUCKET_URL.",
  AccessDenied: "The key needs s3:PutObject, s3:GetObject, s3:DeleteObject and s3:ListBucket.",
  RequestTimeTooSkewed: "Check this server's clock.",
};
const REDIRECT_CURE = "Set S3_BUCKET_URL to the bucket's address in its own region.";

/** From S3's error document. Its other elements quote the key and the signature, and are left out. */
export function explainRefusal(status: number, body: Uint8Array) {
  const document = new TextDecoder().decode(body.subarray(0, 4096));
  const [code, message] = ["Code", "Message"].map((name) =>
    new RegExp(`<${name}>([^<]*)`).exec(document)?.[1]?.replace(/&(?:apos|quot|#3[49]);/g, "'"),
  );
  const reason = code && `${code}: ${message?.replace(/\.$/, "") ?? "no reason given"}.`;
  const cure = status < 400 ? REDIRECT_CURE : CURES[code ?? ""];
  return { code, explanation: [reason, cure].filter(Boolean).join(" ") };
}
