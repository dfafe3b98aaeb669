% The number of distinct values among the items that are present.

function var int: nvalue(array[$X] of var $$E: xs) =
    lazuli_distinct(array1d(xs), lazuli_all_present(length(xs)));
function var int: nvalue(array[$X] of var opt $$E: xs) =
    lazuli_distinct(lazuli_values(xs), lazuli_presences(xs));

predicate nvalue(var int: n, array[$X] of var $$E: xs) = n = nvalue(xs);
predicate nvalue(var int: n, array[$X] of var opt $$E: xs) = n = nvalue(xs);

% Counts the values in use, or over wide domains the items that repeat no earlier one.
function var int: lazuli_distinct(array[int] of var int: xs, array[int] of var bool: present)
        :: promise_total =
    let {
        int: n = length(xs);
        int: widest = max(1000, 4 * n);
        var bool2int(exists(p in present)(lazuli_surely(p)))..n: distinct =
            if n = 0 then 0
            elseif lazuli_bounded(xs) /\ forall(x in xs)(dom_size(x) <= widest) then
                sum(value in dom_array(xs))(exists(i in 1..n)(present[i] /\ xs[i] = value))
            else
                sum(i in 1..n)(present[i] /\ forall(j in 1..i - 1)(present[j] -> xs[j] != xs[i]))
            endif;
    } in distinct;
