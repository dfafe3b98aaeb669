% Each array maps into the other's indices, and f[i] = j exactly when invf[j] = i. An absent item
% leaves its index unmatched.

predicate inverse(array[$$X] of var $$Y: f, array[$$Y] of var $$X: invf) =
    lazuli_inverse(array1d(f), lazuli_first(index_set(f)),
                   array1d(invf), lazuli_first(index_set(invf)));

predicate inverse(array[$$X] of var opt $$Y: f, array[$$Y] of var opt $$X: invf) =
    lazuli_present_in(f, index_set(invf)) /\ lazuli_present_in(invf, index_set(f)) /\
    forall(i in index_set(f), j in index_set(invf))(f[i] = j <-> invf[j] = i);

function array[$$E] of $$F: inverse(array[$$F] of $$E: f) =
    if length(f) = 0 then []
    else let {
        constraint card({x | x in f}) = length(f) /\ card(min(f)..max(f)) = length(f);
    } in array1d(min(f)..max(f), arg_sort(f))
    endif;

% The result is indexed by the values that f may take, so it is defined only if f takes them all.
function array[$$E] of var $$F: inverse(array[$$F] of var $$E: f) =
    if length(f) = 0 then []
    else let {
        any: values = lb_array(f)..ub_array(f);
        constraint card(values) = length(f);
    } in array1d(values, to_enum(index_set(f), lazuli_inverted(f, min(values))))
    endif;

function array[$$E] of var opt $$F: inverse(array[$$F] of var opt $$E: f) =
    if length(f) = 0 then []
    else let {
        any: values = lb_array(f)..ub_array(f);
        constraint all_different(f);
    } in array1d(values, [lazuli_first_set_weak(arrayXd(f, [x = j | x in f])) | j in values])
    endif;

function array[int] of var int: lazuli_inverted(array[int] of var int: f, int: first) =
    let { set of int: values = first..first + length(f) - 1 } in
    if mzn_in_root_context(true) then
        let { array[values] of var index_set(f): g; constraint inverse(f, g) } in array1d(g)
    else
        let { constraint all_different(f) } in
        [lazuli_first_greatest([x = j | x in f], min(index_set(f))) | j in values]
    endif;
