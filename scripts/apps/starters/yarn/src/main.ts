import { report } from "./report.js";

console.log(await report(process.env.SHOP_URL!));
