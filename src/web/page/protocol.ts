// The messages of the module. `src/web/sitting.rs` answers the requests, and `src/web/outputs.rs` makes the outputs.

/** Pieces of text, each after the terminal's code for its colour. */
export type Spans = [colour: string, text: string][];
export type Phrases = [kind: "words" | "code" | "math", text: string][];

export interface MarkedLine {
  place: string | null;
  before: string;
  fault: string;
  after: string;
}

/** As SVG, without its key and with it. */
export interface Drawing {
  bare: string;
  file: string;
}

export interface Picture {
  kind: "picture";
  drawing: Drawing;
  key: [colour: number[], words: string][];
  /** The module keeps a picture in space under this number, to turn it. */
  number: number | null;
}

/** Transcripts are stored in this form, so a kind may be added but never changed. */
export type Output =
  | { kind: "display"; latex: string }
  | { kind: "sentence"; phrases: Phrases }
  | { kind: "verdict"; finding: string; phrases: Phrases }
  | { kind: "prose"; markdown: string }
  | { kind: "code" | "text"; spans: Spans }
  | Picture
  /** The result before it, for the clipboard. */
  | { kind: "copies"; plain: string | null; latex: string | null }
  | { kind: "note"; text: string }
  | { kind: "error"; message: string; line: MarkedLine | null; hints: Phrases[]; text: string }
  /** A file that was saved. The transcript keeps only its name. */
  | { kind: "download"; name: string; text?: string }
  /** A script that the user gave the page. */
  | { kind: "script"; name: string; isSaved?: boolean }
  /** A question was opened here. */
  | { kind: "question" }
  | { kind: "pause" };

export interface Passage {
  spans: Spans;
  statements: string[];
}

export interface Status {
  hasBoard: boolean;
  hasQuestion: boolean;
  canReduce: boolean;
  /** Since the last status: each name's saved file, `false` if that is too large, or `null` if the name is gone. */
  changes: Record<string, string | false | null>;
}

export interface Completions {
  partial: string;
  names: string[];
  signature: string | null;
}

export type Shelf = { name: string; title: string }[];

/** Each request that changes the module's state, and its reply. */
export interface Changes {
  seed: [{ seed: string }, boolean];
  put: [{ name: string; bytes: Uint8Array }, null];
  enter: [{ text: string; columns: number | null }, Passage[]];
  /** A statement that is refused has changed nothing, and one that has failed may have. */
  run: [{ passage: number; statement: number }, "finished" | "refused" | "failed"];
  restore: [{ text: string }, boolean];
  status: [object, Status];
}

/** And each that does not. */
export interface Questions {
  catalogue: [object, { lessons: Shelf; topics: Shelf }];
  closer: [{ text: string }, string | null];
  complete: [{ text: string }, Completions];
  read: [{ name: string }, { text: string } | { error: string }];
  turn: [{ number: number; azimuth: number; elevation: number }, Drawing | null];
}

export interface Request {
  do: keyof Changes | keyof Questions;
  bytes?: Uint8Array;
}

/** A state of the module: its memory at some time, or else a fresh one, and the changes since. */
export interface Checkpoint {
  snapshot: Uint8Array | null;
  journal: Request[];
}

export type ToWorker =
  { start: WebAssembly.Module; checkpoint: Checkpoint } | { request: Request } | { snapshot: true };

export interface Answer {
  reply: unknown;
  milliseconds: number;
  /** The size of a snapshot, if one were taken now. */
  bytes: number;
}

export type FromWorker = { output: Output } | Answer | { fault: "depth" | "other" };
