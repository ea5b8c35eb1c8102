import { report } from "./report";

console.log(await report(Bun.env.SHOP_URL!));
