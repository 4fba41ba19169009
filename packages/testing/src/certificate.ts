import selfsigned from "selfsigned";

/** `cert` and `private`, as PEM. */
export const selfSignedFor = (host) =>
  selfsigned.generate([{ name: "commonName", value: host }], {
    keySize: 2048,
    algorithm: "sha256",
  });
