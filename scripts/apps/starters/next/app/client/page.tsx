import type { ReactNode } from "react";
import { Report } from "./view";

export default function Page(): ReactNode {
  return <Report baseUrl={process.env.SHOP_URL!} />;
}
