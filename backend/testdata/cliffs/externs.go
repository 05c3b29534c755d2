package program

import lp "github.com/lambdaplus-lang/lambdaplus/runtime"

func size(d []uint64) lp.Nat         { return lp.N(uint64(len(d))) }
func at(d []uint64, i lp.Nat) lp.Nat { return lp.N(d[i.Capped()]) }
