declare module "*.lp" {
  const text: string;
  export default text;
}

// From wasm_exec.js, which comes with Go.
declare class Go {
  importObject: WebAssembly.Imports;
  run(instance: WebAssembly.Instance): Promise<void>;
}

// From compiler/main.go, once it runs.
declare function lplus(request: string): string;
