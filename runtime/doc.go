// Package lp is the runtime of Go code that lplus generates. It needs the
// standard library only.
//
// A caller of generated code needs [Nat], the tuples from [Tuple2] up, and
// [ErrDepth], and generic exports have [Number], [Integer] or [Float]. The rest is here for generated code to call. All of it stays
// compatible from release to release, because users commit that code.
package lp

// NeedsRuntime2_RunGoGetToUpdateLambdaplus is named by every generated file.
// A release that adds to the runtime adds the next such constant, so that newer
// output meets an older runtime with a compile error that says what to do.
const NeedsRuntime2_RunGoGetToUpdateLambdaplus = true

// NeedsRuntime1_RunGoGetToUpdateLambdaplus is named by the files of earlier releases.
const NeedsRuntime1_RunGoGetToUpdateLambdaplus = true
