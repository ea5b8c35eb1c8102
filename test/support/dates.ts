// The conversions that fixtures/piqi/events.ts.piqi names.

export function toSeconds(date: Date): number {
  return date.getTime() / 1000;
}

export function fromSeconds(seconds: number): Date {
  return new Date(seconds * 1000);
}
