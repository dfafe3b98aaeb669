% The earliest index of an item that equals the value. If there is none, the result is undefined,
% or absent in the weak form.

function $$E: arg_val(array[$$E] of $T: xs, $T: value) = deopt(arg_val_weak(xs, value));
function var $$E: arg_val(array[$$E] of var opt $T: xs, var opt $T: value) =
    lazuli_first_set(arrayXd(xs, [x = value | x in xs]));

function opt $$E: arg_val_weak(array[$$E] of $T: xs, $T: value) =
    min_weak([i | i in index_set(xs) where xs[i] = value]);
function var opt $$E: arg_val_weak(array[$$E] of var opt $T: xs, var opt $T: value) =
    lazuli_first_set_weak(arrayXd(xs, [x = value | x in xs]));
