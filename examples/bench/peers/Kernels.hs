-- kernels.lp, line for line. NUMBER is Natural or Int, and is set when compiling.
{-# LANGUAGE CPP #-}
module Main (main) where

import Control.Exception (evaluate)
import Data.IORef
import GHC.Clock (getMonotonicTimeNSec)
import Numeric.Natural
import Prelude hiding (div, even)
import System.Environment (getArgs)

type N = NUMBER

monus :: N -> N -> N
monus a b = if a < b then 0 else a - b

succFst :: (N, N) -> (N, N)
succFst (q, r) = (q + 1, r)

divModRec :: N -> N -> N -> (N, N)
divModRec n m k
  | n == 0 = (0, k)
  | m == k + 1 = succFst (divModRec (n - 1) m 0)
  | otherwise = divModRec (n - 1) m (k + 1)

div :: N -> N
div n = fst (divModRec n (n `rem` 5 + 7) 0)

swap :: (N, N) -> (N, N)
swap (a, b) = (b, a)

evenOdd :: N -> (N, N)
evenOdd n = if n == 0 then (0, 1) else swap (evenOdd (n - 1))

even :: N -> N
even = fst . evenOdd

collatz :: N -> N
collatz n = if n <= 1 then 0 else 1 + collatz (if n `rem` 2 == 0 then n `quot` 2 else 3 * n + 1)

data Summary = Summary {count, total, squares, peak, longest :: N}

summary :: N -> Summary
summary 0 = Summary 0 0 0 0 0
summary n =
  let rest = summary (n - 1)
      x = n * 7919 `rem` 10007
   in Summary (count rest + 1) (total rest + x) (squares rest + x * x) (max (peak rest) x) (max (longest rest) (collatz x))

mean :: N -> N
mean n = let s = summary n in total s `quot` count s

fibPair :: N -> (N, N)
fibPair n = if n == 0 then (0, 1) else let (a, b) = fibPair (n - 1) in (b, (a + b) `rem` 1000000007)

takeuchi :: N -> N -> N -> N
takeuchi x y z =
  if y < x then takeuchi (takeuchi (x - 1) y z) (takeuchi (monus y 1) z x) (takeuchi (monus z 1) x y) else z

tak :: N -> N
tak n = takeuchi n (n `quot` 2 + 1) (n `quot` 4 + 1)

ackermann :: N -> N -> N
ackermann m n = if m == 0 then n + 1 else ackermann (m - 1) (if n == 0 then 1 else ackermann m (n - 1))

fib :: N -> N
fib n = if n < 2 then n else fib (n - 1) + fib (n - 2)

isPrime :: N -> Bool
isPrime n = n >= 2 && from 2
  where
    from d = d * d > n || n `rem` d /= 0 && from (d + 1)

fold :: (N -> N -> N) -> N -> N -> N
fold step acc n = if n == 0 then acc else fold step (step acc n) (n - 1)

counting :: (N -> Bool) -> N -> N -> N
counting keep acc n = if keep n then acc + 1 else acc

pipeline :: N -> N
pipeline = fold (\acc i -> acc + ((`rem` 1000) . (\x -> x * 31 + 7)) i) 0

place :: N -> N -> (N -> N -> Bool) -> N
place _ 0 _ = 1
place size row free = fold try 0 size
  where
    try acc col
      | free row col = acc + place size (row - 1) (\r c -> c /= col && c + r /= col + row && c + row /= col + r && free r c)
      | otherwise = acc

factorial :: N -> N
factorial n = if n == 0 then 1 else n * factorial (n - 1)

kernels :: [(String, N -> N)]
kernels =
  [ ("div", div),
    ("even", even),
    ("mean", mean),
    ("longest", longest . summary),
    ("fibMod", fst . fibPair),
    ("tak", tak),
    ("ack", ackermann 3),
    ("fib", fib),
    ("primes", fold (counting isPrime) 0),
    ("pipeline", pipeline),
    ("queens", \n -> place n n (\_ _ -> True)),
    ("bigFactorial", \n -> factorial n `rem` 1000000007)
  ]

-- Prints the answer and the best time in nanoseconds. The size is read anew for each run, so that no run is shared.
main :: IO ()
main = do
  [name, size] <- getArgs
  let Just kernel = lookup name kernels
  cell <- newIORef (read size)
  runs <- mapM (const (timed kernel cell)) [1 .. 5 :: Int]
  let (time, answer) = minimum runs
  putStrLn (show answer ++ " " ++ show time)
  where
    timed kernel cell = do
      start <- getMonotonicTimeNSec
      answer <- readIORef cell >>= evaluate . kernel
      end <- getMonotonicTimeNSec
      return (end - start, answer)
