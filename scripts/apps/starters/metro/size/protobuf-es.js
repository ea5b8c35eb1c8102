import { fromBinary, toBinary } from "@bufbuild/protobuf";
import { OrderSchema } from "./shop/order_pb";

globalThis.roundTrip = (bytes) => toBinary(OrderSchema, fromBinary(OrderSchema, bytes));
