(* Chooses the inputs of spec/vectors. Every answer comes from the model. *)

type json = Answers.json

let emit (kind : string) (text : string) (fields : (string * json) list) : unit =
  let head = [ ("version", `Int 1); ("kind", `String kind); ("text", `String text) ] in
  print_endline (Yojson.Safe.to_string (`Assoc (head @ fields)))

(* Lehmer's generator, because OCaml's own differs between releases. *)
let seed : int ref = ref 1

let below (limit : int) : int =
  seed := !seed * 48271 mod 2147483647;
  !seed mod limit

(* OCaml promises no order for evaluating arguments, so draws go through this or a [let]. *)
let rec draws (count : int) (draw : unit -> 'a) : 'a list =
  if count = 0 then []
  else
    let first = draw () in
    first :: draws (count - 1) draw

let pick (items : 'a list) : 'a = List.nth items (below (List.length items))
let word (alphabet : string list) (length : int) : string list =
  draws length (fun () -> pick alphabet)
let join : string list -> string = String.concat ""
let letters (s : string) : string list = List.init (String.length s) (fun i -> String.sub s i 1)
let times (count : int) (s : string) : string = join (List.init count (fun _ -> s))

let shuffle (items : 'a list) : 'a list =
  let keys = draws (List.length items) (fun () -> below 1_000_000) in
  List.map snd (List.sort compare (List.combine keys items))

(* The last holds NUL, both cases, a shared low byte, and two to four bytes of UTF-8. *)
let alphabets : string list list =
  List.map letters [ "ab"; "abc"; "ACGT"; "ACDEFGHIKLMNPQRSTVWY" ]
  @ [ [ "\000"; "a"; "A"; "\u{161}"; "\u{4E61}"; "\u{1F361}"; "\n" ] ]

(* Random text seldom matches, so this one is pieced from matches, near misses and noise. *)
let planted (alphabet : string list) (pattern : string list) (pieces : int) : string =
  let piece () =
    match (below 4, shuffle pattern) with
    | 0, hit -> hit
    | 1, _ :: rest -> shuffle (pick alphabet :: rest)
    | _ -> word alphabet (below (List.length pattern + 3))
  in
  join (List.concat (draws pieces piece))

let random_cases (count : int) ~(longest : int) ~(pieces : int)
    (case : string list -> string -> string -> unit) : unit =
  for _ = 1 to count do
    let alphabet = pick alphabets in
    let pattern = word alphabet (1 + below longest) in
    case alphabet (planted alphabet pattern (1 + below pieces)) (join pattern)
  done

let rec all_words (length : int) : string list =
  if length = 0 then [ "" ]
  else "" :: List.concat_map (fun rest -> [ "a" ^ rest; "b" ^ rest ]) (all_words (length - 1))

let edges : (string * string) list =
  [ ("", ""); ("ab", ""); ("", "a"); ("ab", "abc"); ("cab", "abc"); ("xyz", "a"); ("aaaaa", "aa") ]

(* A query's cases: the edges, many short texts, and a few that are longer than a vector. *)
let query_cases (case : string list -> string -> string -> unit) : unit =
  List.iter (fun (text, pattern) -> case (letters "abc") text pattern) edges;
  random_cases 50 ~longest:5 ~pieces:8 case;
  random_cases 6 ~longest:24 ~pieces:40 case

let exact (text : string) (pattern : string) : unit =
  emit "exact" text (("pattern", `String pattern) :: Answers.exact text pattern)

(* Two matches far into noise. A tuned search turns to its filters only on a long text. *)
let in_noise (case : string -> string -> unit) (noise : string) (pattern : string) : unit =
  let stretch length =
    let before = word (letters noise) length in
    join (before @ shuffle (letters pattern))
  in
  let early = stretch 7000 in
  case (early ^ stretch 2000) pattern

let exact_cases () : unit =
  exact "abcabdcb" "bac";
  exact "abacbbadc" "aabbc";
  List.iter (fun (text, pattern) -> exact text pattern) edges;
  List.iter (fun text -> List.iter (exact text) [ ""; "a"; "aa"; "ab"; "aab" ]) (all_words 4);
  (* The same set of symbols, the same sum, the same XOR, and the same sum of squares. *)
  List.iter
    (fun (text, pattern) -> exact (times 3 text) pattern)
    [ ("abb", "aab"); ("bc", "ad"); ("aa", "bb"); ("bcg", "aef") ];
  (* Counts that agree modulo 256. *)
  exact (times 256 "b" ^ times 257 "a" ^ "b") (times 256 "a" ^ "b");
  exact (times 300 "a" ^ times 300 "b") (times 2 "a" ^ times 258 "b");
  (* One match across each power of two, and one at the very end. *)
  List.iter
    (fun offset -> exact (times (offset - 2) "x" ^ "cabd" ^ times 70 "c" ^ "adb") "abcd")
    [ 16; 32; 64; 128; 256; 1024; 4096 ];
  in_noise exact "abcdefghijklmnopqrstuvwxyz" (times 10 "abc");
  in_noise exact "abcdefghijklmnopqrstuvwxyz" (times 40 "abc");
  in_noise exact "ACDEFGHIKLMNPQRSTVWY" "ACDEFGHIKLMACDE";
  in_noise exact "ACGT" "AAAAAAAACCCCCCCCGGGT";
  let case _ = exact in
  random_cases 120 ~longest:6 ~pieces:10 case;
  random_cases 24 ~longest:70 ~pieces:40 case;
  random_cases 3 ~longest:400 ~pieces:20 case

let within (_ : string list) (text : string) (pattern : string) : unit =
  let k = below 4 in
  emit "within" text
    ([ ("pattern", `String pattern); ("k", `Int k) ] @ Answers.within text pattern k)

let weighted (alphabet : string list) (text : string) (pattern : string) : unit =
  let k = pick [ 0; 0; 1; 2 ] in
  let weights = List.combine alphabet (draws (List.length alphabet) (fun () -> below 7 - 2)) in
  let written = `Assoc (List.map (fun (symbol, weight) -> (symbol, `Int weight)) weights) in
  emit "weighted" text
    ([ ("pattern", `String pattern); ("k", `Int k); ("weights", written) ]
    @ Answers.weighted text pattern k weights)

let windows (alphabet : string list) (text : string) (pattern : string) : unit =
  let width = List.length (Answers.symbols pattern) in
  let rule () =
    let members = join (word alphabet (1 + below (List.length alphabet))) in
    let count = below (width + 1) in
    let den = pick [ 2; 3; 7; 100 ] in
    let num = below (den + 1) in
    let bound, written =
      pick
        [
          (Model.AtLeast count, ("min", `Int count));
          (Model.AtMost count, ("max", `Int count));
          (Model.AtLeastShare (num, den), ("min", Answers.pair (num, den)));
          (Model.AtMostShare (num, den), ("max", Answers.pair (num, den)));
        ]
    in
    ((members, bound), `Assoc [ ("class", `String members); written ])
  in
  let rules, written = List.split (draws (1 + below 2) rule) in
  emit "windows" text
    ([ ("width", `Int width); ("rules", `List written) ] @ Answers.windows text width rules)

let cover (_ : string list) (text : string) (pattern : string) : unit =
  emit "cover" text (("pattern", `String pattern) :: Answers.cover text pattern)

(* The first pattern comes twice, since each copy must be reported. *)
let many (alphabet : string list) (text : string) (pattern : string) : unit =
  let others = draws (below 7) (fun () -> join (word alphabet (2 + below 5))) in
  let patterns = (pattern :: others) @ [ pattern ] in
  let k = pick [ 0; 0; 0; 1 ] in
  emit "many" text
    ([ ("patterns", Answers.list (fun p -> `String p) patterns); ("k", `Int k) ]
    @ Answers.many text patterns k)

(* Up to six positions, since the model tries every pairing. Each takes its own symbol and more. *)
let widened (alphabet : string list) (pattern : string) : string list =
  let named symbol = List.find (fun name -> Answers.symbols name = [ symbol ]) alphabet in
  let own = List.filteri (fun i _ -> i < 6) (List.map named (Answers.symbols pattern)) in
  let more = draws (List.length own) (fun () -> join (word alphabet (below 3))) in
  List.map2 ( ^ ) own more

let degenerate (alphabet : string list) (text : string) (pattern : string) : unit =
  let sets = widened alphabet pattern in
  emit "degenerate" text
    (("sets", Answers.list (fun set -> `String set) sets) :: Answers.degenerate text sets)

let degenerate_within (alphabet : string list) (text : string) (pattern : string) : unit =
  let sets = widened alphabet pattern in
  let k = pick [ 0; 1; 1; 2; 3 ] in
  emit "degenerate_within" text
    ([ ("sets", Answers.list (fun set -> `String set) sets); ("k", `Int k) ]
    @ Answers.degenerate_within text sets k)

(* About one symbol in eight has no mass. *)
let mass (alphabet : string list) (text : string) (_ : string) : unit =
  let drawn = List.combine alphabet (draws (List.length alphabet) (fun () -> below 40 - 4)) in
  let masses = List.filter (fun (_, mass) -> mass > 0) drawn in
  let range () =
    let low = below 150 in
    (low, low + below 6)
  in
  let ranges = draws (1 + below 3) range in
  let written = `Assoc (List.map (fun (symbol, mass) -> (symbol, `Int mass)) masses) in
  emit "mass" text
    ([ ("masses", written); ("ranges", Answers.list Answers.pair ranges) ]
    @ Answers.mass text masses ranges)

let print () : unit =
  exact_cases ();
  List.iter query_cases [ within; weighted; windows; cover; many; degenerate; mass; degenerate_within ]
