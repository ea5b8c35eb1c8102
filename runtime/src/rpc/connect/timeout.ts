import { GRPC_WEB, type Framing } from "./protocol.js";

const MILLISECONDS: Readonly<Record<string, number>> = { H: 3_600_000, M: 60_000, S: 1000, m: 1, u: 1e-3, n: 1e-6 };

/** The header's value for a call that is due at this time. gRPC has room for eight digits. */
export function genTimeout(framing: Framing, due: number): string {
  const left = Math.max(Math.ceil(due - Date.now()), 1);
  if (framing !== GRPC_WEB) return String(left);
  return left < 1e8 ? `${left}m` : `${Math.ceil(left / 1000)}S`;
}

/** In milliseconds: `Infinity` without the header, and `NaN` for a value that is no timeout. */
export function parseTimeout(framing: Framing, headers: Headers): number {
  const value = headers.get(framing.timeout);
  if (value === null) return Infinity;
  if (framing !== GRPC_WEB) return /^\d{1,10}$/.test(value) ? Number(value) : NaN;
  return /^\d{1,8}[HMSmun]$/.test(value) ? parseInt(value) * MILLISECONDS[value.slice(-1)]! : NaN;
}
