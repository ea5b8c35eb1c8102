import fc from "fast-check";
import { expect, test } from "vitest";
import { xml } from "../../runtime/src/index.js";
import * as editions from "../gen/speed/core/editions_piqi.js";
import * as kinds2 from "../gen/speed/core/kinds2_piqi.js";
import * as kinds3 from "../gen/speed/core/kinds3_piqi.js";
import * as names from "../gen/speed/core/names_piqi.js";
import * as station from "../gen/speed/station_piqi.js";
import { arbitrary } from "../support/arbitrary.js";

const string = fc.string({ unit: fc.constantFrom(..." \t\r\n<>&\"']aé\u0085\u2028\ufeff🐱") });
const types = { "piqi-any": fc.constant({ xml: "<value>\n  <a>1</a>\n</value>" }) };
const modules = [editions, kinds2, kinds3, names, station]
  .flatMap(Object.values)
  .filter((item) => item.parse && item.schema && item !== kinds2.Endless);

test.each(modules)("random values of $typeName survive XML", (codec) => {
  const survives = (value, pretty) => {
    const back = codec.parse(codec.gen(value, xml, { pretty }), xml, { ignoreUnknown: false });
    expect(codec.gen(back)).toEqual(codec.gen(value));
  };
  fc.assert(fc.property(arbitrary(codec.schema, { string, types }), fc.boolean(), survives), { seed: 1, numRuns: 20 });
});
