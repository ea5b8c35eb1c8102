import { describe, expect, it } from "vitest";
import { GenError, json, piq } from "../../runtime/src/index.js";

describe.each(["speed", "size"])("modules generated from .piqi, optimized for %s", async (optimize) => {
  const { Report, Numbers } = await import(`../gen/${optimize}/station_piqi.ts`);
  const { AuditEvent, Outcome } = await import(`../gen/${optimize}/events_piqi.ts`);

  it("read Piq's short forms", () => {
    expect(Report.parse("[ KX1 .low-stratus .checked .again .hours 6 ]", piq)).toMatchObject({
      callSign: "KX1",
      sky: { case: "cloud", value: "low-stratus" },
      checked: true,
      retries: 3,
      hours: { from: 6, local: false },
    });
  });

  it("have the schema's defaults, structured ones too", () => {
    const report = Report.make({ callSign: "K" });
    expect([Report.get_sky(report), Report.get_hours(report)]).toEqual([
      { case: "clear" },
      { from: 0, to: 24, local: false },
    ]);
    expect(Numbers.get_int64(Numbers.make())).toBe(-9007199254740993n);
  });

  it("make a variant whose options have no values", () => {
    expect(Outcome.make("refused")).toStrictEqual({ case: "refused" });
    expect([...Outcome.gen(Outcome.make("refused"))]).toEqual([16, 1]);
  });

  it("take names and types from NAME.ts.piqi, which change no format", () => {
    const event = AuditEvent.make({ when: new Date(5000) });
    expect([...AuditEvent.gen(event)]).toEqual([8, 5]);
    expect(JSON.parse(AuditEvent.gen(event, json))).toEqual({ at: 5 });
    expect(AuditEvent.parse("[ .at 7 ]", piq).when).toEqual(new Date(7000));
    expect(AuditEvent.get_until(event)).toEqual(new Date(60_000));
    expect(() => AuditEvent.gen({ ...event, when: new Date(1500) })).toThrow(GenError);
  });
});
