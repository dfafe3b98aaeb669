% Functions of set variables.

function var int: card(var set of $$E: x);
function var $$E: max(var set of $$E: s);
function var $$E: min(var set of $$E: s);
function var set of $$E: array_union(array[$X] of var set of $$E: x);
function var set of $$E: array2set(array[$X] of var $$E: x);
function var set of $$E: array2set(array[$X] of var opt $$E: x);
function var set of $$E: '..'(var $$E: a, var $$E: b);

% What `x in a..b` becomes where an end is a variable.
predicate lazuli_between(var int: x, var int: a, var int: b) = a <= x /\ x <= b;
predicate lazuli_between(var opt int: x, var int: a, var int: b) =
    occurs(x) /\ lazuli_between(deopt(x), a, b);
