import type { ReactNode } from "react";
import { report } from "@/report";

export const dynamic = "force-dynamic";

export default async function Page(): Promise<ReactNode> {
  return <output>{await report(process.env.SHOP_URL!)}</output>;
}
