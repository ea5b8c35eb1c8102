// Where a writer gathers its output between two calls of `take`.

export interface Outbox<Piece> {
  readonly add: (piece: Piece) => void;
  readonly take: () => Piece;
}

export function textOutbox(): Outbox<string> {
  let text = "";
  return {
    add: (piece) => void (text += piece),
    take() {
      const taken = text;
      text = "";
      return taken;
    },
  };
}

export function byteOutbox(): Outbox<Uint8Array> {
  const pieces: Uint8Array[] = [];
  return { add: (piece) => void pieces.push(piece), take: () => Buffer.concat(pieces.splice(0)) };
}
