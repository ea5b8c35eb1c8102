import { json, piq } from "piqits/runtime";
import { AddressBook, Person } from "./gen/addressbook_piqi.js";

const ada = Person.make({ name: "Ada", id: 1, phone: [{ number: "555", type: "WORK" }] });
const book = AddressBook.make({ person: [Person.set_email(ada, "ada@example.com")] });

const bytes = AddressBook.gen(book);
console.log(`${bytes.length} bytes of Protobuf`);

const copy = AddressBook.parse(bytes);
console.log(AddressBook.gen(copy, json));
console.log(AddressBook.gen(copy, piq, { pretty: true }));
