(* Calls the extracted model, and turns its answers into JSON. *)

open Model

type json = Yojson.Safe.t

let code_points_backwards (utf8 : string) : int list =
  let take points byte =
    match (Char.code byte, points) with
    | b, last :: earlier when b land 0xC0 = 0x80 -> ((last lsl 6) lor (b land 0x3F)) :: earlier
    | b, _ when b < 0x80 -> b :: points
    | b, _ when b < 0xE0 -> (b land 0x1F) :: points
    | b, _ when b < 0xF0 -> (b land 0x0F) :: points
    | b, _ -> (b land 0x07) :: points
  in
  String.fold_left take [] utf8

let rec positive (n : int) : positive =
  if n = 1 then XH else if n land 1 = 0 then XO (positive (n / 2)) else XI (positive (n / 2))

(* There is no positive 0, so every character moves up by one. Each is built once and then shared,
   which spares the collector a list of bits for every symbol of the text. *)
let symbol : int -> positive =
  let built = Array.make 0x110000 XH in
  fun point ->
    if built.(point) == XH then built.(point) <- positive (point + 1);
    built.(point)

let symbols (utf8 : string) : positive list = List.rev_map symbol (code_points_backwards utf8)

let z (n : int) : z = if n < 0 then Z.opp (Z.of_nat (-n)) else Z.of_nat n
let of_z (n : z) : json = `Int (Z.to_nat n - Z.to_nat (Z.opp n))
let list (each : 'a -> json) (items : 'a list) : json = `List (List.rev (List.rev_map each items))
let ints : int list -> json = list (fun n -> `Int n)
let pair ((a, b) : int * int) : json = ints [ a; b ]

(* Gives a model function the alphabet, its tables and the text. *)
let on (model : positive alphabet -> positive tables -> positive list -> 'a) (text : string) : 'a =
  model positive_alphabet trie_tables (symbols text)

let exact (text : string) (pattern : string) : (string * json) list =
  let pattern = symbols pattern in
  [
    ("find", ints (on linear_find text pattern));
    ("pack", ints (on linear_pack text pattern));
    ("longest", pair (on linear_longest text pattern));
  ]

let within (text : string) (pattern : string) (k : int) : (string * json) list =
  let pattern = symbols pattern in
  [
    ("find", ints (on find_within text pattern k));
    ("pack", ints (on pack_within text pattern k));
    ("longest", pair (on longest_within text pattern k));
  ]

let weighted (text : string) (pattern : string) (k : int) (weights : (string * int) list) :
    (string * json) list =
  let pattern = symbols pattern in
  let table = List.map (fun (name, weight) -> (symbols name, z weight)) weights in
  let weight c = Option.value (List.assoc_opt [ c ] table) ~default:Z0 in
  let weigh start = weight_of weight (window (symbols text) start (List.length pattern)) in
  let best = on heaviest text pattern k weight in
  let chosen, total = on heaviest_packing text pattern k weigh in
  [
    ("heaviest", Option.fold best ~none:`Null ~some:(fun (range, _) -> pair range));
    ("score", Option.fold best ~none:`Null ~some:(fun (_, score) -> of_z score));
    ("pack", ints chosen);
    ("total", of_z total);
  ]

let windows (text : string) (width : int) (rules : (string * bound) list) : (string * json) list =
  let rules = List.map (fun (members, bound) -> (symbols members, bound)) rules in
  let starts = linear_class_windows positive_alphabet (symbols text) width rules in
  let regions = merge (List.map (fun start -> (start, start + width)) starts) in
  [ ("find", ints starts); ("regions", list pair regions) ]

let cover (text : string) (pattern : string) : (string * json) list =
  [ ("cover", Option.fold (on shortest_cover text (symbols pattern)) ~none:`Null ~some:pair) ]

let many (text : string) (patterns : string list) (k : int) : (string * json) list =
  [ ("hits", list pair (List.sort compare (on find_many text (List.map symbols patterns) k))) ]

let degenerate (text : string) (sets : string list) : (string * json) list =
  [ ("find", ints (degenerate_matches positive_alphabet (symbols text) (List.map symbols sets))) ]

let degenerate_within (text : string) (sets : string list) (k : int) : (string * json) list =
  let hits = degenerate_within positive_alphabet (symbols text) (List.map symbols sets) k in
  [ ("hits", list pair hits) ]

let mass (text : string) (masses : (string * int) list) (ranges : (int * int) list) :
    (string * json) list =
  let table = List.map (fun (name, mass) -> (symbols name, mass)) masses in
  let hits = linear_mass_matches (fun c -> List.assoc_opt [ c ] table) ranges (symbols text) in
  [ ("hits", list (fun ((l, r), total) -> ints [ l; r; total ]) (List.sort_uniq compare hits)) ]

(* The reply to one request of the audit protocol. *)
let reply (request : json) : json =
  let field name = Yojson.Safe.Util.(to_string (member name request)) in
  let run model = on model (field "text") (symbols (field "pattern")) in
  let run_within model = run model Yojson.Safe.Util.(to_int (member "k" request)) in
  let starts found = `Assoc [ ("starts", ints found) ] in
  let range (start, stop) = `Assoc [ ("start", `Int start); ("end", `Int stop) ] in
  let found is_found = `Assoc [ ("found", `Bool is_found) ] in
  match field "op" with
  | "is_match" -> found (run linear_is_match)
  | "find" -> starts (run linear_find)
  | "pack" -> starts (run linear_pack)
  | "longest" -> range (run linear_longest)
  | "cover" -> Option.fold (run shortest_cover) ~none:(found false) ~some:range
  | "find_within" -> starts (run_within find_within)
  | "pack_within" -> starts (run_within pack_within)
  | "longest_within" -> range (run_within longest_within)
  | _ -> `Assoc [ ("unsupported", `Bool true) ]
