export { Empty } from "../known/google/protobuf/empty_piqi.js";
