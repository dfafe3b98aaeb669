% The earliest index of the least item. Absent items are passed over; if all are absent, the result
% is the first index, or absent in the weak form.

function var $$E: arg_min(array[$$E] of var bool: xs) =
    lazuli_first_set_or_first(arrayXd(xs, [not x | x in xs]));
function var $$E: arg_min(array[$$E] of var $$T: xs) =
    to_enum(index_set(xs),
            if length(xs) = 0 then 1
            else lazuli_first_least(array1d(xs), min(index_set(xs))) endif);
function var $$E: arg_min(array[$$E] of var float: xs) = arg_max(arrayXd(xs, [-x | x in xs]));
function var $$E: arg_min(array[$$E] of var opt $$T: xs) = arg_max(arrayXd(xs, [-x | x in xs]));
function var $$E: arg_min(array[$$E] of var opt float: xs) = arg_max(arrayXd(xs, [-x | x in xs]));

function var opt $$E: arg_min_weak(array[$$E] of var opt $$T: xs) =
    arg_max_weak(arrayXd(xs, [-x | x in xs]));
function var opt $$E: arg_min_weak(array[$$E] of var opt float: xs) =
    arg_max_weak(arrayXd(xs, [-x | x in xs]));

predicate minimum_arg(array[$$E] of var bool: xs, var $$E: idx) =
    lazuli_arg_minimum(array1d(xs), lazuli_first(index_set(xs)), idx);
predicate minimum_arg(array[$$E] of var $$T: xs, var $$E: idx) =
    lazuli_arg_minimum(array1d(xs), lazuli_first(index_set(xs)), idx);
predicate minimum_arg(array[$$E] of var float: xs, var $$E: idx) = idx = arg_min(xs);
