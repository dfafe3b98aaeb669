% Each item goes into a bin, unless its bin is absent. A bin's load is the weight of its items.

predicate bin_packing_load(array[$$B] of var int: load, array[$$I] of var $$B: bin,
                           array[$$I] of int: weight) =
    lazuli_check_weights("bin_packing_load", bin, weight) /\
    lazuli_bin_packing(array1d(load), lazuli_first(index_set(load)), array1d(bin), array1d(weight));

predicate bin_packing_load(array[$$B] of var int: load, array[$$I] of var opt $$B: bin,
                           array[$$I] of int: weight) =
    lazuli_check_weights("bin_packing_load", bin, weight) /\
    lazuli_present_in(bin, index_set(load)) /\
    forall(b in index_set(load))(load[b] = lazuli_load_of(b, bin, weight));

function array[$$B] of var int: bin_packing_load(array[$$I] of var $$B: bin,
                                                 array[$$I] of int: weight) =
    let {
        constraint lazuli_check_weights("bin_packing_load", bin, weight);
        array[int] of var int: load = lazuli_loads(array1d(bin), array1d(weight));
    } in array1d(to_enum(enum_of(bin), index_set(load)), array1d(load));

function array[$$B] of var int: bin_packing_load(array[$$I] of var opt $$B: bin,
                                                 array[$$I] of int: weight) =
    let {
        constraint lazuli_check_weights("bin_packing_load", bin, weight);
        set of int: bins = lazuli_possible_bins(lazuli_values(bin));
    } in array1d(to_enum(enum_of(bin), bins), [lazuli_load_of(b, bin, weight) | b in bins]);
