import { ParseError, json } from "piqits/runtime";
import { Search } from "./gen/search_piqi.js";
import { query } from "./query.js";

const search = Search.make({ text: "fish & chips", pageSize: 20, tag: ["food", "café"], order: "NEWEST" });
console.log(Search.gen(search, query));

const received = Search.parse("text=tea&after_id=9007199254740993&utm_source=mail", query, { ignoreUnknown: true });
console.log(Search.gen(received, json));

try {
  Search.parse("page_size=-1", query);
} catch (error) {
  if (!(error instanceof ParseError)) throw error;
  console.log(error.message);
}
