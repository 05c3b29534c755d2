(* kernels.lp, line for line, on OCaml's 63-bit int. *)

let monus a b = if a < b then 0 else a - b

let succ_fst (q, r) = (q + 1, r)

let rec div_mod_rec n m k =
  if n = 0 then (0, k)
  else if m = k + 1 then succ_fst (div_mod_rec (n - 1) m 0)
  else div_mod_rec (n - 1) m (k + 1)

let div n = fst (div_mod_rec n ((n mod 5) + 7) 0)

let swap (a, b) = (b, a)

let rec even_odd n = if n = 0 then (0, 1) else swap (even_odd (n - 1))

let rec collatz n = if n <= 1 then 0 else 1 + collatz (if n mod 2 = 0 then n / 2 else (3 * n) + 1)

let max (a : int) b = if a < b then b else a

type summary = { count : int; total : int; squares : int; peak : int; longest : int }

let rec summary n =
  if n = 0 then { count = 0; total = 0; squares = 0; peak = 0; longest = 0 }
  else
    let rest = summary (n - 1) in
    let x = n * 7919 mod 10007 in
    {
      count = rest.count + 1;
      total = rest.total + x;
      squares = rest.squares + (x * x);
      peak = max rest.peak x;
      longest = max rest.longest (collatz x);
    }

let mean n =
  let s = summary n in
  s.total / s.count

let rec fib_pair n =
  if n = 0 then (0, 1)
  else
    let a, b = fib_pair (n - 1) in
    (b, (a + b) mod 1_000_000_007)

let rec takeuchi (x : int) y z =
  if y < x then takeuchi (takeuchi (x - 1) y z) (takeuchi (monus y 1) z x) (takeuchi (monus z 1) x y) else z

let rec ackermann m n = if m = 0 then n + 1 else ackermann (m - 1) (if n = 0 then 1 else ackermann m (n - 1))

let rec fib n = if n < 2 then n else fib (n - 1) + fib (n - 2)

let is_prime n =
  let rec from d = d * d > n || (n mod d <> 0 && from (d + 1)) in
  n >= 2 && from 2

let rec fold step acc n = if n = 0 then acc else fold step (step acc n) (n - 1)

let counting keep acc n = if keep n then acc + 1 else acc

let compose f g x = f (g x)

let pipeline = fold (fun acc i -> acc + compose (fun x -> x mod 1000) (fun x -> (x * 31) + 7) i) 0

let rec place size row free =
  if row = 0 then 1
  else
    fold
      (fun acc col ->
        if free row col then
          acc + place size (row - 1) (fun r c -> c <> col && c + r <> col + row && c + row <> col + r && free r c)
        else acc)
      0 size

let kernels =
  [
    ("div", div);
    ("even", fun n -> fst (even_odd n));
    ("mean", mean);
    ("longest", fun n -> (summary n).longest);
    ("fibMod", fun n -> fst (fib_pair n));
    ("tak", fun n -> takeuchi n ((n / 2) + 1) ((n / 4) + 1));
    ("ack", ackermann 3);
    ("fib", fib);
    ("primes", fold (counting is_prime) 0);
    ("pipeline", pipeline);
    ("queens", fun n -> place n n (fun _ _ -> true));
  ]

(* Prints the answer and the best time in nanoseconds. *)
let () =
  let kernel = List.assoc Sys.argv.(1) kernels and size = int_of_string Sys.argv.(2) in
  let timed _ =
    let start = Unix.gettimeofday () in
    let answer = kernel (Sys.opaque_identity size) in
    (Unix.gettimeofday () -. start, answer)
  in
  let time, answer = List.hd (List.sort compare (List.init 5 timed)) in
  Printf.printf "%d %.0f\n" answer (time *. 1e9)
