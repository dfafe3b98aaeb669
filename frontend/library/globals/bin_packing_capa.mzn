% As bin_packing, with a capacity for each bin.

predicate bin_packing_capa(array[$$B] of int: capacity, array[$$I] of var $$B: bin,
                           array[$$I] of int: weight) =
    lazuli_check_weights("bin_packing_capa", bin, weight) /\
    assert(forall(c in capacity)(c >= 0), "bin_packing_capa: no capacity may be negative") /\
    forall(b in bin)(b in index_set(capacity)) /\
    let {
        array[int] of int: limit = capacity;
        set of int: bins = index_set(limit);
        array[int] of var int: load = lazuli_loads(
            [lazuli_confined(b, bins, lazuli_first(bins)) | b in bin], array1d(weight));
    } in forall(b in bins intersect index_set(load))(load[b] <= limit[b]);

predicate bin_packing_capa(array[$$B] of int: capacity, array[$$I] of var opt $$B: bin,
                           array[$$I] of int: weight) =
    lazuli_check_weights("bin_packing_capa", bin, weight) /\
    lazuli_present_in(bin, index_set(capacity)) /\
    forall(b in index_set(capacity))(lazuli_load_of(b, bin, weight) <= capacity[b]);
