import { fieldsOf } from "#runtime/binary";
import { Fault } from "#runtime/values";

/** Whether the bytes are whole Protobuf fields, of whatever type. */
export function isMessage(bytes: Uint8Array): boolean {
  try {
    for (const fields = fieldsOf(bytes); !fields.next().done;);
    return true;
  } catch (error) {
    if (error instanceof Fault) return false;
    throw error;
  }
}
