% The earliest index of the greatest item. Absent items are passed over; if all are absent, the
% result is the first index, or absent in the weak form.

function var $$E: arg_max(array[$$E] of var bool: xs) = lazuli_first_set_or_first(xs);
function var $$E: arg_max(array[$$E] of var $$T: xs) =
    to_enum(index_set(xs),
            if length(xs) = 0 then 1
            else lazuli_first_greatest(array1d(xs), min(index_set(xs))) endif);
function var $$E: arg_max(array[$$E] of var float: xs) =
    lazuli_first_set_or_first(lazuli_unbeaten(xs));
function var $$E: arg_max(array[$$E] of var opt $$T: xs) =
    lazuli_first_set_or_first(lazuli_unbeaten(xs));
function var $$E: arg_max(array[$$E] of var opt float: xs) =
    lazuli_first_set_or_first(lazuli_unbeaten(xs));

function var opt $$E: arg_max_weak(array[$$E] of var opt $$T: xs) =
    lazuli_first_set_weak(lazuli_unbeaten(xs));
function var opt $$E: arg_max_weak(array[$$E] of var opt float: xs) =
    lazuli_first_set_weak(lazuli_unbeaten(xs));

predicate maximum_arg(array[$$E] of var bool: xs, var $$E: idx) =
    lazuli_arg_maximum(array1d(xs), lazuli_first(index_set(xs)), idx);
predicate maximum_arg(array[$$E] of var $$T: xs, var $$E: idx) =
    lazuli_arg_maximum(array1d(xs), lazuli_first(index_set(xs)), idx);
predicate maximum_arg(array[$$E] of var float: xs, var $$E: idx) = idx = arg_max(xs);

% Which items are present and at least as great as every other.
function array[$$E] of var bool: lazuli_unbeaten(array[$$E] of var opt int: xs) =
    let { var opt int: best = max_weak(xs) } in
    arrayXd(xs, [occurs(x) /\ deopt(x) >= deopt(best) | x in xs]);

function array[$$E] of var bool: lazuli_unbeaten(array[$$E] of var opt float: xs) =
    let { var opt float: best = max_weak(xs) } in
    arrayXd(xs, [occurs(x) /\ deopt(x) >= deopt(best) | x in xs]);
