// The JSON of internal/answer, and of `lplus explain --json`.

export interface Request {
  action: "explain" | "evaluate" | "trace";
  source: string;
  expression?: string;
}

export interface Reply {
  faults?: Fault[];
  report?: { exports: Export[]; go: string };
  wordsRemark?: string;
  output?: string;
  error?: string;
}

/** Both count from 1, and a column counts characters. */
export interface Place {
  line: number;
  column: number;
}

export interface Fault extends Place {
  severity: "error" | "warning";
  message: string;
}

export interface Cost extends Place {
  kind: string;
  cause: string;
}

export interface Export {
  name: string;
  goName: string;
  cut: (Place & { endLine: number; endColumn: number })[];
  rules: string[];
  passes: string[];
  costs: Cost[];
  triesWords: boolean;
  go: string;
}

/** What a worker is sent. */
export interface Job {
  module: WebAssembly.Module;
  request: Request;
}

/** What it sends back. After a crash it is of no more use. */
export type Outcome = { kind: "started" } | { kind: "reply"; reply: Reply } | { kind: "crash"; cause: string };
