export const PB_TYPE = "application/x-protobuf";
export const JSON_TYPE = "application/json";
export const XML_TYPE = "application/xml";
/** The type of a specification in Piq, and of the protocol's own errors. */
export const TEXT_TYPE = "text/plain";

/** What the text of the protocol's own errors starts with. */
export const ERROR_PREFIX = "Piqi-RPC: ";

/** The offered type that an `Accept` header likes best. A tie goes to the header's order, then to the offer's. */
export function negotiate(accept: string | null, offered: readonly string[]): string | undefined {
  const ranges = (accept?.trim() || "*/*").split(",").map((item) => {
    const [range, ...parameters] = item.split(";").map((part) => part.trim().toLowerCase());
    const quality = parameters.find((parameter) => parameter.startsWith("q="))?.slice(2) ?? 1;
    return { range, quality: Number(quality) };
  });
  let best: { type: string; quality: number; rank: number } | undefined;
  for (const type of offered) {
    // The most specific range decides, and beats a wider one of the same quality.
    for (const [width, pattern] of [type, type.replace(/\/.*/, "/*"), "*/*"].entries()) {
      const index = ranges.findIndex(({ range }) => range === pattern);
      if (index < 0) continue;
      const { quality } = ranges[index]!;
      const rank = width * ranges.length + index;
      if (quality > (best?.quality ?? 0) || (quality === best?.quality && rank < best.rank)) {
        best = { type, quality, rank };
      }
      break;
    }
  }
  return best?.type;
}
