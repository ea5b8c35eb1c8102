import { execFileSync, spawnSync } from "node:child_process";

/** Whether certificates can be made here. In CI they must be. */
export const canCertify = process.env.CI !== undefined || spawnSync("openssl", ["version"]).status === 0;

/**
 * A self-signed certificate for loopback, with its key.
 * @param {string} name Its common name.
 * @returns {{ key: Buffer, cert: Buffer }}
 */
export function selfSigned(name) {
  const key = ["-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:P-256", "-nodes", "-keyout", "-"];
  const subject = ["-subj", `/CN=${name}`, "-addext", "subjectAltName=DNS:localhost,IP:127.0.0.1"];
  const both = execFileSync("openssl", ["req", "-x509", "-days", "1", ...key, ...subject], { stdio: "pipe" });
  const start = both.indexOf("-----BEGIN CERTIFICATE");
  return { key: both.subarray(0, start), cert: both.subarray(start) };
}
