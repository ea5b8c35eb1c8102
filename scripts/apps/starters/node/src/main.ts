import { report } from "./report.ts";

console.log(await report(process.env.SHOP_URL!));
