% Fixed sets.

function int: card(set of $T: x);

function set of bool: array_union(array[$X] of set of bool: x);
function set of $$E: array_union(array[$X] of set of $$E: x);
function set of bool: array_intersect(array[$X] of set of bool: x);
function set of $$E: array_intersect(array[$X] of set of $$E: x);

function set of float: array_union(array[$X] of set of float: x) =
    let { any: sets = array1d(x); int: half = length(x) div 2 } in
    if length(x) = 0 then {} elseif length(x) = 1 then sets[1]
    else array_union(sets[..half]) union array_union(sets[half + 1..]) endif;
function set of float: array_intersect(array[$X] of set of float: x) =
    let { any: sets = array1d(x); int: half = length(x) div 2 } in
    if length(x) <= 1 then sets[1]
    else array_intersect(sets[..half]) intersect array_intersect(sets[half + 1..]) endif;

function set of bool: array2set(array[$X] of bool: x);
function set of $$E: array2set(array[$X] of $$E: x);
function set of float: array2set(array[$X] of float: x) = {item | item in x};
function array[int] of $$E: set2array(set of $$E: x);

% The lower and the upper end of each range in turn.
function array[int] of $$E: set_to_ranges(set of $$E: S);
function array[int] of float: set_to_ranges(set of float: S);
function array[int] of bool: set_to_ranges(set of bool: S) =
    [end = 1 | end in set_to_ranges({bool2int(member) | member in S})];
function array[int] of $$E: set_to_sparse_inverse(set of $$E: S);

% The number of states, their transitions on min(symbols)..max(symbols), and those that accept.
function array[int] of int: lazuli_regexp_dfa(string: regexp, set of $$E: symbols);
