% Each item goes into a bin, unless its bin is absent. No bin holds more weight than the capacity.

predicate bin_packing(int: capacity, array[$$I] of var $$B: bin, array[$$I] of int: weight) =
    lazuli_check_weights("bin_packing", bin, weight) /\
    if length(bin) = 0 then capacity >= 0
    else forall(load in lazuli_loads(array1d(bin), array1d(weight)))(load <= capacity) endif;

predicate bin_packing(int: capacity, array[$$I] of var opt $$B: bin, array[$$I] of int: weight) =
    lazuli_check_weights("bin_packing", bin, weight) /\ capacity >= 0 /\
    forall(b in lazuli_possible_bins(lazuli_values(bin)))(
        lazuli_load_of(b, bin, weight) <= capacity);

test lazuli_check_weights(string: name, array[int] of var opt int: bin, array[int] of int: weight) =
    lazuli_same_indices(name, index_set(bin) = index_set(weight)) /\
    assert(forall(w in weight)(w >= 0), name ++ ": no weight may be negative");

function set of int: lazuli_possible_bins(array[int] of var int: bin) =
    if length(bin) = 0 then {}
    else assert(lazuli_bounded(bin), "bin packing needs bounds on each item's bin",
                lb_array(bin)..ub_array(bin))
    endif;

function var int: lazuli_load_of(int: b, array[int] of var opt int: bin,
                                 array[int] of int: weight) =
    sum(i in index_set(bin))(weight[i] * (bin[i] = b));

% The load of every bin that an item may go into.
function array[int] of var int: lazuli_loads(array[int] of var int: bin, array[int] of int: weight)
        :: promise_total =
    let {
        set of int: bins = lazuli_possible_bins(bin);
        array[bins] of var 0..sum(weight): load;
        constraint lazuli_bin_packing(array1d(load), lazuli_first(bins), bin, weight);
    } in load;
