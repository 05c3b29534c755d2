import anyorder from "../../examples/anyorder/anyorder.lp";
import divmod from "../../examples/divmod/divmod.lp";
import evenodd from "../../examples/evenodd/evenodd.lp";
import fib from "../../examples/fib/fib.lp";
import latency from "../../examples/latency/latency.lp";
import introduction from "../../examples/paper/introduction.lp";
import section2 from "../../examples/paper/section2.lp";
import section4 from "../../examples/paper/section4.lp";
import section5 from "../../examples/paper/section5.lp";
import section6 from "../../examples/paper/section6.lp";
import stats from "../../examples/stats/stats.lp";
import type { Shared } from "./link";
import path from "./path.lp";

export interface Example extends Shared {
  title: string;
  action: "evaluate" | "trace";
}

const program = (title: string, source: string, picked: string, expression: string): Example => ({ title, source, picked, expression, action: "evaluate" });

/** The lines that only the project's tests read are left out. */
function section(title: string, source: string, expression: string): Example {
  return { title, source: source.replace(/^\/\/ ((reduce|test|all):|Each "reduce:").*\n/gm, "").trimEnd() + "\n", picked: "", expression, action: "trace" };
}

export const examples: Record<string, Example[]> = {
  "Go's data": [
    program("Latencies: one loop, many results", latency, "peak", "describe [120, 950, 80]"),
    program('A path: import "math"', path, "length", "length [0, 3, 3, 0] [0, 0, 4, 0]"),
    program("Statistics for any number type", stats, "mean", "extremes [3, 9, 4]"),
  ],
  Recursion: [
    program("Quotient and remainder", divmod, "div", "div (17, 5)"),
    program("Even and odd", evenodd, "even", "even 10"),
    program("Fibonacci numbers", fib, "fib", "fib 200"),
    program("Arguments in any order", anyorder, "percent", "powerOfTwo 100"),
  ],
  "The paper": [
    section("§1 Partial application", introduction, "isPrimary green"),
    section("§2 The calculus", section2, "example1"),
    section("§4 Isomorphic types", section4, "delayed tau"),
    section("§5 Pairs and labels", section5, "first (pair 4 9)"),
    section("§6 Projecting a recursion", section6, "even"),
  ],
};
