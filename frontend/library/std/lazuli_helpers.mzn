% Small pieces that several globals share.

% The least index, or 1 if there is none.
function int: lazuli_first(set of int: indices) =
    if card(indices) = 0 then 1 else min(indices) endif;

test lazuli_same_indices(string: name, bool: same) =
    assert(same, name ++ ": the arrays must have the same index set");

function array[int] of bool: lazuli_all_present(int: n) = [true | i in 1..n];

function array[int] of var bool: lazuli_presences(array[$X] of var opt int: xs) =
    [occurs(x) | x in xs];

% What is returned for an absent item is arbitrary.
function array[int] of var int: lazuli_values(array[$X] of var opt int: xs) = [deopt(x) | x in xs];

test lazuli_surely(var bool: b) = if is_fixed(b) then fix(b) else false endif;

test lazuli_bounded(array[$X] of var int: xs) = forall(x in xs)(has_bounds(x));

% x if it is one of the values, and otherwise the fallback.
function var int: lazuli_confined(var int: x, set of int: values, int: fallback) =
    if x in values then x else fallback endif;

% One of two intervals ends before the other starts.
predicate lazuli_apart(var int: a, var int: a_length, var int: b, var int: b_length) =
    a + a_length <= b \/ b + b_length <= a;

% Position i tells whether a flag before position i is set. There is one position more than flags.
function array[int] of var bool: lazuli_any_before(array[int] of var bool: flags) :: promise_total =
    let {
        array[1..length(flags) + 1] of var bool: seen;
        constraint not seen[1];
        constraint forall(i in 1..length(flags))(seen[i + 1] <-> seen[i] \/ flags[i]);
    } in seen;

% The earliest position, counted from `first`, of the greatest of some items (at least one).
function var int: lazuli_first_greatest(array[int] of var int: items, int: first) :: promise_total =
    let {
        var first..first + length(items) - 1: position;
        constraint lazuli_arg_maximum(items, first, position);
    } in position;

function var int: lazuli_first_least(array[int] of var int: items, int: first) :: promise_total =
    let {
        var first..first + length(items) - 1: position;
        constraint lazuli_arg_minimum(items, first, position);
    } in position;

% The index of the first flag that is set; undefined if none is.
function var $$E: lazuli_first_set(array[$$E] of var bool: flags) =
    let { constraint exists(flags) } in lazuli_first_set_or_first(flags);

% The index of the first flag that is set; absent if none is.
function var opt $$E: lazuli_first_set_weak(array[$$E] of var bool: flags) =
    if length(flags) = 0 then <>
    elseif exists(flags) then lazuli_first_set_or_first(flags)
    else <> endif;

function var $$E: lazuli_first_set_or_first(array[$$E] of var bool: flags) =
    to_enum(index_set(flags),
            if length(flags) = 0 then 1
            else lazuli_first_greatest(array1d(flags), min(index_set(flags))) endif);

% The items, with a stand-in for those that are absent.
function array[int] of var int: lazuli_or_else(array[$X] of var opt int: xs, int: stand_in) =
    [if occurs(x) then deopt(x) else stand_in endif | x in xs];

predicate lazuli_present_in(array[$X] of var opt int: xs, set of int: values) =
    forall(x in xs)(absent(x) \/ deopt(x) in values);

% A value that is none of these.
function int: lazuli_spare_value(array[$X] of int: values) = min([1] ++ array1d(values)) - 1;

% Every element that one of the sets may hold.
function set of $$E: lazuli_universe(array[$X] of var set of $$E: sets) =
    array_union([ub(s) | s in sets]);

% For each key of a range, the indices at which it occurs. All items must lie in the range. A stable
% sort puts a marker for each key just ahead of that key's items.
function array[int] of set of int: lazuli_grouped(array[int] of int: items, set of int: keys) =
    let {
        int: markers = card(keys);
        int: shift = lazuli_first(index_set(items)) - markers - 1;
        array[int] of int: order = arg_sort([key | key in keys] ++ items);
        array[int] of int: cuts =
            [i | i in index_set(order) where order[i] <= markers] ++ [length(order) + 1];
    } in array1d(keys, [{order[i] + shift | i in cuts[k] + 1..cuts[k + 1] - 1} | k in 1..markers]);
