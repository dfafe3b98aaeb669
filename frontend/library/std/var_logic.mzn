% Connectives over arrays. The flattener takes the items of a comprehension one at a time.

function bool: forall(array[$X] of bool: x);
function var bool: forall(array[$X] of var bool: x);
function bool: exists(array[$X] of bool: x);
function var bool: exists(array[$X] of var bool: x);

function bool: clause(array[$X] of bool: x, array[$Y] of bool: y) = exists(x) \/ not forall(y);
function var bool: clause(array[$X] of var bool: x :: promise_ctx_monotone,
                          array[$Y] of var bool: y :: promise_ctx_antitone) =
    exists(x) \/ not forall(y);

% An odd, or an even, number of the items is true.
function bool: xorall(array[$X] of bool: x) = sum(item in x)(item) mod 2 = 1;
function var bool: xorall(array[$X] of var bool: x) = lazuli_xor(array1d(x));
function bool: iffall(array[$X] of bool: x) = not xorall(x);
function var bool: iffall(array[$X] of var bool: x) = not xorall(x);
