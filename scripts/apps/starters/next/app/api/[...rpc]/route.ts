import { router } from "@/shop";

export { router as GET, router as POST, router as OPTIONS };
