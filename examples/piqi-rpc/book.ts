import type { PipeImplementation } from "piqits/runtime/piqi-rpc";
import type { AddressBook, Contact } from "./gen/address-book_piqi.js";

const contacts = new Map<string, Contact>();

/** It uses nothing of HTTP, so both servers can take it. */
export const book: PipeImplementation<typeof AddressBook> = {
  addContact(contact) {
    if (contacts.has(contact.name)) return { case: "error", value: { case: "nameTaken", value: contact.name } };
    contacts.set(contact.name, contact);
    return { case: "ok" };
  },
  findContact({ name }) {
    const contact = contacts.get(name);
    return contact ? { case: "ok", value: contact } : { case: "error", value: { case: "noSuchName", value: name } };
  },
  listContacts: () => [...contacts.values()],
};
