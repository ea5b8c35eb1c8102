/** Sets fields out: one a line with indentation, as `protoc` does, or all on one line. */
export class Lines {
  #text = "";
  /** What comes before each field but the first. */
  #lead: string;
  readonly #outer: string[] = [];
  readonly #pretty: boolean;

  constructor(pretty: boolean) {
    this.#pretty = pretty;
    this.#lead = pretty ? "\n" : " ";
  }

  scalar(name: string, value: string): void {
    this.#add(`${name}: ${value}`);
  }

  open(name: string): void {
    this.#add(`${name} {`);
    this.#outer.push(this.#lead);
    if (this.#pretty) this.#lead += "  ";
  }

  close(): void {
    this.#lead = this.#outer.pop()!;
    this.#add("}");
  }

  finish(): string {
    return this.#pretty && this.#text !== "" ? `${this.#text}\n` : this.#text;
  }

  #add(item: string): void {
    this.#text = this.#text === "" ? item : this.#text + this.#lead + item;
  }
}
