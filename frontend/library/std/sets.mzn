% Set functions that need no help from the flattener.

function set of $$E: array2set(array[$X] of opt $$E: x) =
    {deopt(item) | item in x where occurs(item)};

function var set of $$E: array_intersect(array[$X] of var set of $$E: x) =
    assert(length(x) > 0, "array_intersect: there must be a set", lazuli_common(array1d(x)));

function var set of $$E: lazuli_common(array[int] of var set of $$E: sets) :: promise_total =
    let {
        var set of array_intersect([ub(s) | s in sets]): common;
        constraint forall(e in ub(common))(e in common <-> forall(s in sets)(e in s));
    } in common;

% Each possible element, absent unless it is in the set.
function array[int] of var opt $$E: set2iter(var set of $$E: s) =
    [if e in s then e else <> endif | e in ub(s)];
