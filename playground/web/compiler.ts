import type { Job, Outcome, Reply, Request } from "./protocol";

async function download(): Promise<WebAssembly.Module> {
  const response = await fetch("lplus.wasm");
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  // Streaming would need the right media type, which not every static host sends.
  return WebAssembly.compile(await response.arrayBuffer());
}

let downloaded: Promise<WebAssembly.Module> | undefined;

/** The compiler, in a worker that is thrown away when it runs too long or crashes. */
export class Compiler {
  private worker?: Worker;
  private abandon?: (reply?: Reply) => void;
  private asked = 0;

  constructor(private readonly limitSeconds: number) {}

  /** Gives no reply if a later request or stop took its place. */
  async ask(request: Request): Promise<Reply | undefined> {
    this.stop();
    const turn = this.asked;
    try {
      const module = await (downloaded ??= download());
      return turn === this.asked ? await this.run({ module, request }) : undefined;
    } catch (fault) {
      downloaded = undefined;
      return { error: `The compiler did not load: ${fault}` };
    }
  }

  stop(): void {
    this.asked++;
    this.abandon?.();
  }

  private run(job: Job): Promise<Reply | undefined> {
    const worker = (this.worker ??= new Worker("worker.js", { type: "module" }));
    return new Promise((resolve) => {
      let timer: number | undefined;
      const finish = (reply?: Reply) => {
        clearTimeout(timer);
        this.abandon = undefined;
        resolve(reply);
      };
      const abandon = (this.abandon = (reply?: Reply) => {
        worker.onmessage = worker.onerror = null;
        worker.terminate();
        this.worker = undefined;
        finish(reply);
      });
      const tooLong = { error: `Stopped after ${this.limitSeconds} seconds. It may never end, or may only need the lplus command.` };
      worker.onerror = (event) => abandon({ error: `The compiler stopped: ${event.message ?? "its worker did not load"}` });
      worker.onmessage = ({ data }: MessageEvent<Outcome>) => {
        if (data.kind === "started") timer = setTimeout(abandon, 1000 * this.limitSeconds, tooLong);
        else if (data.kind === "reply") finish(data.reply);
        else abandon({ error: data.cause });
      };
      worker.postMessage(job);
    });
  }
}
