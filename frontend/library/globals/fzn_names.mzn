% The names under which MiniZinc hands globals to a solver, for models that call them directly.

predicate fzn_all_different_int(array[int] of var int: xs) = all_different(xs);
predicate fzn_all_different_int_opt(array[int] of var opt int: xs) = all_different(xs);
predicate fzn_all_different_set(array[int] of var set of int: xs) = all_different(xs);
predicate fzn_all_disjoint(array[int] of var set of int: xs) = all_disjoint(xs);
predicate fzn_all_equal_int(array[int] of var int: xs) = all_equal(xs);
predicate fzn_all_equal_set(array[int] of var set of int: xs) = all_equal(xs);
predicate fzn_alldifferent_except(array[int] of var int: xs, set of int: except) =
    all_different_except(xs, except);
predicate fzn_alternative(var opt int: span_start, var int: span_duration,
                          array[int] of var opt int: start, array[int] of var int: duration) =
    alternative(span_start, span_duration, start, duration);
predicate fzn_among(var int: n, array[int] of var int: xs, set of int: values) =
    among(n, xs, values);
predicate fzn_arg_sort_float(array[int] of var float: xs, array[int] of var int: permutation) =
    arg_sort(xs, permutation);
predicate fzn_arg_sort_int(array[int] of var int: xs, array[int] of var int: permutation) =
    arg_sort(xs, permutation);
predicate fzn_arg_val_bool(array[int] of var bool: xs, var bool: value, var int: idx) =
    idx = arg_val(xs, value);
predicate fzn_arg_val_bool_opt(array[int] of var opt bool: xs, var opt bool: value, var int: idx) =
    idx = arg_val(xs, value);
predicate fzn_arg_val_float(array[int] of var float: xs, var float: value, var int: idx) =
    idx = arg_val(xs, value);
predicate fzn_arg_val_float_opt(array[int] of var opt float: xs, var opt float: value,
                                var int: idx) = idx = arg_val(xs, value);
predicate fzn_arg_val_int(array[int] of var int: xs, var int: value, var int: idx) =
    idx = arg_val(xs, value);
predicate fzn_arg_val_int_opt(array[int] of var opt int: xs, var opt int: value, var int: idx) =
    idx = arg_val(xs, value);
predicate fzn_at_least_int(int: n, array[int] of var int: xs, int: value) = at_least(n, xs, value);
predicate fzn_at_least_set(int: n, array[int] of var set of int: xs, set of int: value) =
    at_least(n, xs, value);
predicate fzn_at_most1(array[int] of var set of int: xs) = at_most1(xs);
predicate fzn_at_most_int(int: n, array[int] of var int: xs, int: value) = at_most(n, xs, value);
predicate fzn_at_most_set(int: n, array[int] of var set of int: xs, set of int: value) =
    at_most(n, xs, value);
predicate fzn_bin_packing(int: capacity, array[int] of var int: bin, array[int] of int: weight) =
    bin_packing(capacity, bin, weight);
predicate fzn_bin_packing_capa(array[int] of int: capacity, array[int] of var int: bin,
                               array[int] of int: weight) = bin_packing_capa(capacity, bin, weight);
predicate fzn_bin_packing_capa_opt(array[int] of int: capacity, array[int] of var opt int: bin,
                                   array[int] of int: weight) =
    bin_packing_capa(capacity, bin, weight);
predicate fzn_bin_packing_load(array[int] of var int: load, array[int] of var int: bin,
                               array[int] of int: weight) = bin_packing_load(load, bin, weight);
predicate fzn_bin_packing_load_opt(array[int] of var int: load, array[int] of var opt int: bin,
                                   array[int] of int: weight) = bin_packing_load(load, bin, weight);
predicate fzn_bin_packing_opt(int: capacity, array[int] of var opt int: bin,
                              array[int] of int: weight) = bin_packing(capacity, bin, weight);
predicate fzn_bounded_dpath(array[int] of int: from, array[int] of int: to, array[int] of int: w,
                            var int: source, var int: sink, array[int] of var bool: ns,
                            array[int] of var bool: es, var int: weight_bound) =
    bounded_dpath(from, to, w, source, sink, ns, es, weight_bound);
predicate fzn_bounded_dpath(int: N, int: E, array[int] of int: from, array[int] of int: to,
                            array[int] of int: w, var int: source, var int: sink,
                            array[int] of var bool: ns, array[int] of var bool: es,
                            var int: weight_bound) =
    bounded_dpath(N, E, from, to, w, source, sink, ns, es, weight_bound);
predicate fzn_bounded_path(array[int] of int: from, array[int] of int: to, array[int] of int: w,
                           var int: source, var int: sink, array[int] of var bool: ns,
                           array[int] of var bool: es, var int: weight_bound) =
    bounded_path(from, to, w, source, sink, ns, es, weight_bound);
predicate fzn_bounded_path(int: N, int: E, array[int] of int: from, array[int] of int: to,
                           array[int] of int: w, var int: source, var int: sink,
                           array[int] of var bool: ns, array[int] of var bool: es,
                           var int: weight_bound) =
    bounded_path(N, E, from, to, w, source, sink, ns, es, weight_bound);
predicate fzn_circuit(array[int] of var int: xs) = circuit(xs);
predicate fzn_circuit_opt(array[int] of var opt int: xs) = circuit(xs);
predicate fzn_connected(array[int] of int: from, array[int] of int: to,
                        array[int] of var bool: ns, array[int] of var bool: es) =
    connected(from, to, ns, es);
predicate fzn_cost_mdd(array[int] of var int: xs, int: N, array[int] of int: level, int: E,
                       array[int] of int: from, array[int] of set of int: label,
                       array[int] of int: cost, array[int] of int: to, var int: total_cost) =
    cost_mdd(xs, N, level, E, from, label, cost, to, total_cost);
predicate fzn_cost_regular(array[int] of var int: xs, int: Q, int: S, array[int, int] of int: d,
                           int: q0, set of int: F, array[int, int] of int: cost,
                           var int: total_cost) =
    cost_regular(xs, Q, S, d, q0, F, cost, total_cost);
predicate fzn_count_eq(array[int] of var int: xs, var int: value, var int: n) =
    count_eq(xs, value, n);
predicate fzn_count_eq_bool(array[int] of var bool: xs, var bool: value, var int: n) =
    count_eq(xs, value, n);
predicate fzn_count_eq_float(array[int] of var float: xs, var float: value, var int: n) =
    count_eq(xs, value, n);
predicate fzn_count_eq_set(array[int] of var set of int: xs, var set of int: value, var int: n) =
    count_eq(xs, value, n);
predicate fzn_count_geq(array[int] of var int: xs, var int: value, var int: n) =
    count_geq(xs, value, n);
predicate fzn_count_geq_bool(array[int] of var bool: xs, var bool: value, var int: n) =
    count_geq(xs, value, n);
predicate fzn_count_geq_float(array[int] of var float: xs, var float: value, var int: n) =
    count_geq(xs, value, n);
predicate fzn_count_geq_set(array[int] of var set of int: xs, var set of int: value, var int: n) =
    count_geq(xs, value, n);
predicate fzn_count_gt(array[int] of var int: xs, var int: value, var int: n) =
    count_gt(xs, value, n);
predicate fzn_count_gt_bool(array[int] of var bool: xs, var bool: value, var int: n) =
    count_gt(xs, value, n);
predicate fzn_count_gt_float(array[int] of var float: xs, var float: value, var int: n) =
    count_gt(xs, value, n);
predicate fzn_count_gt_set(array[int] of var set of int: xs, var set of int: value, var int: n) =
    count_gt(xs, value, n);
predicate fzn_count_leq(array[int] of var int: xs, var int: value, var int: n) =
    count_leq(xs, value, n);
predicate fzn_count_leq_bool(array[int] of var bool: xs, var bool: value, var int: n) =
    count_leq(xs, value, n);
predicate fzn_count_leq_float(array[int] of var float: xs, var float: value, var int: n) =
    count_leq(xs, value, n);
predicate fzn_count_leq_set(array[int] of var set of int: xs, var set of int: value, var int: n) =
    count_leq(xs, value, n);
predicate fzn_count_lt(array[int] of var int: xs, var int: value, var int: n) =
    count_lt(xs, value, n);
predicate fzn_count_lt_bool(array[int] of var bool: xs, var bool: value, var int: n) =
    count_lt(xs, value, n);
predicate fzn_count_lt_float(array[int] of var float: xs, var float: value, var int: n) =
    count_lt(xs, value, n);
predicate fzn_count_lt_set(array[int] of var set of int: xs, var set of int: value, var int: n) =
    count_lt(xs, value, n);
predicate fzn_count_neq(array[int] of var int: xs, var int: value, var int: n) =
    count_neq(xs, value, n);
predicate fzn_count_neq_bool(array[int] of var bool: xs, var bool: value, var int: n) =
    count_neq(xs, value, n);
predicate fzn_count_neq_float(array[int] of var float: xs, var float: value, var int: n) =
    count_neq(xs, value, n);
predicate fzn_count_neq_set(array[int] of var set of int: xs, var set of int: value, var int: n) =
    count_neq(xs, value, n);
predicate fzn_cumulative(array[int] of var int: start, array[int] of var int: duration,
                         array[int] of var int: resource, var int: capacity) =
    cumulative(start, duration, resource, capacity);
predicate fzn_cumulative_opt(array[int] of var opt int: start, array[int] of var int: duration,
                             array[int] of var int: resource, var int: capacity) =
    cumulative(start, duration, resource, capacity);
predicate fzn_dag(array[int] of int: from, array[int] of int: to, array[int] of var bool: ns,
                  array[int] of var bool: es) = dag(from, to, ns, es);
predicate fzn_dconnected(array[int] of int: from, array[int] of int: to,
                         array[int] of var bool: ns, array[int] of var bool: es) =
    dconnected(from, to, ns, es);
predicate fzn_diffn(array[int] of var int: x, array[int] of var int: y, array[int] of var int: dx,
                    array[int] of var int: dy) = diffn(x, y, dx, dy);
predicate fzn_diffn_k(array[int, int] of var int: box_posn, array[int, int] of var int: box_size) =
    diffn_k(box_posn, box_size);
predicate fzn_diffn_nonstrict(array[int] of var int: x, array[int] of var int: y,
                              array[int] of var int: dx, array[int] of var int: dy) =
    diffn_nonstrict(x, y, dx, dy);
predicate fzn_diffn_nonstrict_k(array[int, int] of var int: box_posn,
                                array[int, int] of var int: box_size) =
    diffn_nonstrict_k(box_posn, box_size);
predicate fzn_disjoint(var set of int: s, var set of int: t) = disjoint(s, t);
predicate fzn_disjunctive(array[int] of var int: start, array[int] of var int: duration) =
    disjunctive(start, duration);
predicate fzn_disjunctive_opt(array[int] of var opt int: start, array[int] of var int: duration) =
    disjunctive(start, duration);
predicate fzn_disjunctive_strict(array[int] of var int: start, array[int] of var int: duration) =
    disjunctive_strict(start, duration);
predicate fzn_disjunctive_strict_opt(array[int] of var opt int: start,
                                     array[int] of var int: duration) =
    disjunctive_strict(start, duration);
predicate fzn_distribute(array[int] of var int: count, array[int] of var int: cover,
                         array[int] of var int: xs) = distribute(count, cover, xs);
predicate fzn_dpath(array[int] of int: from, array[int] of int: to, var int: source,
                    var int: sink, array[int] of var bool: ns, array[int] of var bool: es) =
    dpath(from, to, source, sink, ns, es);
predicate fzn_dpath(int: N, int: E, array[int] of int: from, array[int] of int: to,
                    var int: source, var int: sink, array[int] of var bool: ns,
                    array[int] of var bool: es) = dpath(N, E, from, to, source, sink, ns, es);
predicate fzn_dreachable(array[int] of int: from, array[int] of int: to, var int: root,
                         array[int] of var bool: ns, array[int] of var bool: es) =
    dreachable(from, to, root, ns, es);
predicate fzn_dreachable(int: N, int: E, array[int] of int: from, array[int] of int: to,
                         var int: root, array[int] of var bool: ns, array[int] of var bool: es) =
    dreachable(N, E, from, to, root, ns, es);
predicate fzn_dsteiner(int: N, int: E, array[int] of int: from, array[int] of int: to,
                       array[int] of int: w, var int: root, array[int] of var bool: ns,
                       array[int] of var bool: es, var int: weight_bound) =
    dsteiner(N, E, from, to, w, root, ns, es, weight_bound);
predicate fzn_dtree(array[int] of int: from, array[int] of int: to, var int: root,
                    array[int] of var bool: ns, array[int] of var bool: es) =
    dtree(from, to, root, ns, es);
predicate fzn_dtree(int: N, int: E, array[int] of int: from, array[int] of int: to, var int: root,
                    array[int] of var bool: ns, array[int] of var bool: es) =
    dtree(N, E, from, to, root, ns, es);
predicate fzn_dwst(int: N, int: E, array[int] of int: from, array[int] of int: to,
                   array[int] of int: w, var int: root, array[int] of var bool: es,
                   var int: weight_bound) =
    d_weighted_spanning_tree(N, E, from, to, w, root, es, weight_bound);
predicate fzn_exactly_int(int: n, array[int] of var int: xs, int: value) = exactly(n, xs, value);
predicate fzn_exactly_set(int: n, array[int] of var set of int: xs, set of int: value) =
    exactly(n, xs, value);
predicate fzn_geost(int: k, array[int, int] of int: rect_size,
                    array[int, int] of int: rect_offset, array[int] of set of int: shape,
                    array[int, int] of var int: xs, array[int] of var int: kind) =
    geost(k, rect_size, rect_offset, shape, xs, kind);
predicate fzn_geost_bb(int: k, array[int, int] of int: rect_size,
                       array[int, int] of int: rect_offset, array[int] of set of int: shape,
                       array[int, int] of var int: xs, array[int] of var int: kind,
                       array[int] of var int: lower_bound, array[int] of var int: upper_bound) =
    geost_bb(k, rect_size, rect_offset, shape, xs, kind, lower_bound, upper_bound);
predicate fzn_geost_nonoverlap_k(array[int] of var int: x1, array[int] of int: w1,
                                 array[int] of var int: x2, array[int] of int: w2) =
    geost_nonoverlap_k(x1, w1, x2, w2);
predicate fzn_geost_smallest_bb(int: k, array[int, int] of int: rect_size,
                                array[int, int] of int: rect_offset,
                                array[int] of set of int: shape, array[int, int] of var int: xs,
                                array[int] of var int: kind, array[int] of var int: lower_bound,
                                array[int] of var int: upper_bound) =
    geost_smallest_bb(k, rect_size, rect_offset, shape, xs, kind, lower_bound, upper_bound);
predicate fzn_global_cardinality(array[int] of var int: xs, array[int] of int: cover,
                                 array[int] of var int: count) =
    global_cardinality(xs, cover, count);
predicate fzn_global_cardinality_closed(array[int] of var int: xs, array[int] of int: cover,
                                        array[int] of var int: count) =
    global_cardinality_closed(xs, cover, count);
predicate fzn_global_cardinality_closed_opt(array[int] of var opt int: xs,
                                            array[int] of int: cover,
                                            array[int] of var int: count) =
    global_cardinality_closed(xs, cover, count);
predicate fzn_global_cardinality_closed_set(array[int] of var set of int: xs,
                                            array[int] of int: cover,
                                            array[int] of var int: count) =
    global_cardinality_closed(xs, cover, count);
predicate fzn_global_cardinality_low_up(array[int] of var int: xs, array[int] of int: cover,
                                        array[int] of int: lower_bound,
                                        array[int] of int: upper_bound) =
    global_cardinality(xs, cover, lower_bound, upper_bound);
predicate fzn_global_cardinality_low_up_closed(array[int] of var int: xs,
                                               array[int] of int: cover,
                                               array[int] of int: lower_bound,
                                               array[int] of int: upper_bound) =
    global_cardinality_closed(xs, cover, lower_bound, upper_bound);
predicate fzn_global_cardinality_low_up_closed_opt(array[int] of var opt int: xs,
                                                   array[int] of int: cover,
                                                   array[int] of int: lower_bound,
                                                   array[int] of int: upper_bound) =
    global_cardinality_closed(xs, cover, lower_bound, upper_bound);
predicate fzn_global_cardinality_low_up_closed_set(array[int] of var set of int: xs,
                                                   array[int] of int: cover,
                                                   array[int] of int: lower_bound,
                                                   array[int] of int: upper_bound) =
    global_cardinality_closed(xs, cover, lower_bound, upper_bound);
predicate fzn_global_cardinality_low_up_opt(array[int] of var opt int: xs,
                                            array[int] of int: cover,
                                            array[int] of int: lower_bound,
                                            array[int] of int: upper_bound) =
    global_cardinality(xs, cover, lower_bound, upper_bound);
predicate fzn_global_cardinality_low_up_set(array[int] of var set of int: xs,
                                            array[int] of int: cover,
                                            array[int] of int: lower_bound,
                                            array[int] of int: upper_bound) =
    global_cardinality(xs, cover, lower_bound, upper_bound);
predicate fzn_global_cardinality_opt(array[int] of var opt int: xs, array[int] of int: cover,
                                     array[int] of var int: count) =
    global_cardinality(xs, cover, count);
predicate fzn_global_cardinality_set(array[int] of var set of int: xs, array[int] of int: cover,
                                     array[int] of var int: count) =
    global_cardinality(xs, cover, count);
predicate fzn_increasing_bool(array[int] of var bool: xs) = increasing(xs);
predicate fzn_increasing_float(array[int] of var float: xs) = increasing(xs);
predicate fzn_increasing_float_opt(array[int] of var opt float: xs) = increasing(xs);
predicate fzn_increasing_int(array[int] of var int: xs) = increasing(xs);
predicate fzn_increasing_int_opt(array[int] of var opt int: xs) = increasing(xs);
predicate fzn_increasing_set(array[int] of var set of int: xs) = increasing(xs);
predicate fzn_int_set_channel(array[int] of var int: ints, array[int] of var set of int: sets) =
    int_set_channel(ints, sets);
predicate fzn_inverse(array[int] of var int: f, array[int] of var int: invf) = inverse(f, invf);
predicate fzn_inverse_in_range(array[int] of var int: xs, array[int] of var int: ys) =
    inverse_in_range(xs, ys);
predicate fzn_inverse_opt(array[int] of var opt int: f, array[int] of var opt int: invf) =
    inverse(f, invf);
predicate fzn_inverse_set(array[int] of var set of int: f, array[int] of var set of int: invf) =
    inverse_set(f, invf);
predicate fzn_knapsack(array[int] of int: weight, array[int] of int: profit,
                       array[int] of var int: xs, var int: total_weight, var int: total_profit) =
    knapsack(weight, profit, xs, total_weight, total_profit);
predicate fzn_lex2(array[int, int] of var int: xs) = lex2(xs);
predicate fzn_lex_chain_less_bool(array[int, int] of var bool: xs) = lex_chain_less(xs);
predicate fzn_lex_chain_less_int(array[int, int] of var int: xs) = lex_chain_less(xs);
predicate fzn_lex_chain_lesseq_bool(array[int, int] of var bool: xs) = lex_chain_lesseq(xs);
predicate fzn_lex_chain_lesseq_int(array[int, int] of var int: xs) = lex_chain_lesseq(xs);
predicate fzn_lex_chain_lesseq_orbitope(array[int, int] of var int: xs, int: _kind) =
    lex_chain_lesseq_orbitope(xs, _kind);
predicate fzn_lex_less_bool(array[int] of var bool: xs, array[int] of var bool: ys) =
    lex_less(xs, ys);
predicate fzn_lex_less_float(array[int] of var float: xs, array[int] of var float: ys) =
    lex_less(xs, ys);
predicate fzn_lex_less_int(array[int] of var int: xs, array[int] of var int: ys) = lex_less(xs, ys);
predicate fzn_lex_less_set(array[int] of var set of int: xs, array[int] of var set of int: ys) =
    lex_less(xs, ys);
predicate fzn_lex_lesseq_bool(array[int] of var bool: xs, array[int] of var bool: ys) =
    lex_lesseq(xs, ys);
predicate fzn_lex_lesseq_float(array[int] of var float: xs, array[int] of var float: ys) =
    lex_lesseq(xs, ys);
predicate fzn_lex_lesseq_int(array[int] of var int: xs, array[int] of var int: ys) =
    lex_lesseq(xs, ys);
predicate fzn_lex_lesseq_set(array[int] of var set of int: xs, array[int] of var set of int: ys) =
    lex_lesseq(xs, ys);
predicate fzn_link_set_to_booleans(var set of int: s, array[int] of var bool: bs) =
    link_set_to_booleans(s, bs);
predicate fzn_maximum_arg_bool(array[int] of var bool: xs, var int: idx) = maximum_arg(xs, idx);
predicate fzn_maximum_arg_bool_opt(array[int] of var opt bool: xs, var int: idx) =
    idx = arg_max(xs);
predicate fzn_maximum_arg_float(array[int] of var float: xs, var int: idx) = maximum_arg(xs, idx);
predicate fzn_maximum_arg_float_opt(array[int] of var opt float: xs, var int: idx) =
    idx = arg_max(xs);
predicate fzn_maximum_arg_int(array[int] of var int: xs, var int: idx) = maximum_arg(xs, idx);
predicate fzn_maximum_arg_int_opt(array[int] of var opt int: xs, var int: idx) = idx = arg_max(xs);
predicate fzn_mdd(array[int] of var int: xs, int: N, array[int] of int: level, int: E,
                  array[int] of int: from, array[int] of set of int: label, array[int] of int: to) =
    mdd(xs, N, level, E, from, label, to);
predicate fzn_mdd_nondet(array[int] of var int: xs, int: N, array[int] of int: level, int: E,
                         array[int] of int: from, array[int] of set of int: label,
                         array[int] of int: to) = mdd_nondet(xs, N, level, E, from, label, to);
predicate fzn_member_bool(array[int] of var bool: x, var bool: y) = member(x, y);
predicate fzn_member_float(array[int] of var float: x, var float: y) = member(x, y);
predicate fzn_member_int(array[int] of var int: x, var int: y) = member(x, y);
predicate fzn_member_set(array[int] of var set of int: x, var set of int: y) = member(x, y);
predicate fzn_minimum_arg_bool(array[int] of var bool: xs, var int: idx) = minimum_arg(xs, idx);
predicate fzn_minimum_arg_bool_opt(array[int] of var opt bool: xs, var int: idx) =
    idx = arg_min(xs);
predicate fzn_minimum_arg_float(array[int] of var float: xs, var int: idx) = minimum_arg(xs, idx);
predicate fzn_minimum_arg_float_opt(array[int] of var opt float: xs, var int: idx) =
    idx = arg_min(xs);
predicate fzn_minimum_arg_int(array[int] of var int: xs, var int: idx) = minimum_arg(xs, idx);
predicate fzn_minimum_arg_int_opt(array[int] of var opt int: xs, var int: idx) = idx = arg_min(xs);
predicate fzn_network_flow(array[int, 1..2] of int: arcs, array[int] of int: balance,
                           array[int] of var int: flow) = network_flow(arcs, balance, flow);
predicate fzn_network_flow_cost(array[int, 1..2] of int: arcs, array[int] of int: balance,
                                array[int] of int: weight, array[int] of var int: flow,
                                var int: total_cost) =
    network_flow_cost(arcs, balance, weight, flow, total_cost);
predicate fzn_nvalue(var int: n, array[int] of var int: xs) = nvalue(n, xs);
predicate fzn_partition_set(array[int] of var set of int: xs, set of int: universe) =
    partition_set(xs, universe);
predicate fzn_path(array[int] of int: from, array[int] of int: to, var int: source, var int: sink,
                   array[int] of var bool: ns, array[int] of var bool: es) =
    path(from, to, source, sink, ns, es);
predicate fzn_path(int: N, int: E, array[int] of int: from, array[int] of int: to,
                   var int: source, var int: sink, array[int] of var bool: ns,
                   array[int] of var bool: es) = path(N, E, from, to, source, sink, ns, es);
predicate fzn_piecewise_linear(var float: x, var float: y, array[int] of float: x_knot,
                               array[int] of float: y_knot) =
    piecewise_linear(x, y, x_knot, y_knot);
predicate fzn_piecewise_linear_non_continuous(var float: x, var float: y,
                                              array[int] of float: x_start,
                                              array[int] of float: x_end,
                                              array[int] of float: y_start,
                                              array[int] of float: y_end) =
    piecewise_linear(x, y, x_start, x_end, y_start, y_end);
predicate fzn_range(array[int] of var int: xs, var set of int: domain, var set of int: image) =
    range(xs, domain, image);
predicate fzn_reachable(array[int] of int: from, array[int] of int: to, var int: root,
                        array[int] of var bool: ns, array[int] of var bool: es) =
    reachable(from, to, root, ns, es);
predicate fzn_reachable(int: N, int: E, array[int] of int: from, array[int] of int: to,
                        var int: root, array[int] of var bool: ns, array[int] of var bool: es) =
    reachable(N, E, from, to, root, ns, es);
predicate fzn_regular(array[int] of var int: xs, int: Q, int: S, array[int, int] of int: d,
                      int: q0, set of int: F) = regular(xs, Q, S, d, q0, F);
predicate fzn_regular_nfa(array[int] of var int: xs, int: Q, int: S,
                          array[int, int] of set of int: d, int: q0, set of int: F) =
    regular_nfa(xs, Q, S, d, q0, F);
predicate fzn_regular_set(array[int] of var int: xs, int: Q, set of int: S,
                          array[int, int] of int: d, int: q0, set of int: F) =
    regular(xs, Q, S, d, q0, F);
predicate fzn_roots(array[int] of var int: xs, var set of int: preimage, var set of int: image) =
    roots(xs, preimage, image);
predicate fzn_seq_precede_chain_int(array[int] of var int: xs) = seq_precede_chain(xs);
predicate fzn_seq_precede_chain_set(array[int] of var set of int: xs) = seq_precede_chain(xs);
predicate fzn_set_member(var set of int: x, var int: y) = member(x, y);
predicate fzn_sliding_among_bool(int: low, int: up, int: window_size, array[int] of var bool: xs,
                                 bool: value) = sliding_among(low, up, window_size, xs, value);
predicate fzn_sliding_among_int(int: low, int: up, int: window_size, array[int] of var int: xs,
                                set of int: values) =
    sliding_among(low, up, window_size, xs, values);
predicate fzn_sliding_sum(int: low, int: up, int: window_size, array[int] of var int: xs) =
    sliding_sum(low, up, window_size, xs);
predicate fzn_sort(array[int] of var int: xs, array[int] of var int: ys) = sort(xs, ys);
predicate fzn_span(var opt int: span_start, var int: span_duration,
                   array[int] of var opt int: start, array[int] of var int: duration) =
    span(span_start, span_duration, start, duration);
predicate fzn_steiner(int: N, int: E, array[int] of int: from, array[int] of int: to,
                      array[int] of int: w, array[int] of var bool: ns,
                      array[int] of var bool: es, var int: weight_bound) =
    steiner(N, E, from, to, w, ns, es, weight_bound);
predicate fzn_strict_lex2(array[int, int] of var int: xs) = strict_lex2(xs);
predicate fzn_strictly_increasing_float(array[int] of var float: xs) = strictly_increasing(xs);
predicate fzn_strictly_increasing_float_opt(array[int] of var opt float: xs) =
    strictly_increasing(xs);
predicate fzn_strictly_increasing_int(array[int] of var int: xs) = strictly_increasing(xs);
predicate fzn_strictly_increasing_int_opt(array[int] of var opt int: xs) = strictly_increasing(xs);
predicate fzn_strictly_increasing_set(array[int] of var set of int: xs) = strictly_increasing(xs);
predicate fzn_subcircuit(array[int] of var int: xs) = subcircuit(xs);
predicate fzn_subgraph(array[int] of int: from, array[int] of int: to, array[int] of var bool: ns,
                       array[int] of var bool: es) = subgraph(from, to, ns, es);
predicate fzn_subgraph(int: N, int: E, array[int] of int: from, array[int] of int: to,
                       array[int] of var bool: ns, array[int] of var bool: es) =
    subgraph(N, E, from, to, ns, es);
predicate fzn_sum_pred(var int: idx, array[int] of set of int: sets,
                       array[int] of int: coefficients, var int: total) =
    sum_pred(idx, sets, coefficients, total);
predicate fzn_sum_set(array[int] of int: values, array[int] of int: weights,
                      var set of int: selected, var int: total) =
    sum_set(values, weights, selected, total);
predicate fzn_symmetric_all_different(array[int] of var int: xs) = symmetric_all_different(xs);
predicate fzn_table_bool(array[int] of var bool: xs, array[int, int] of bool: tuples) =
    table(xs, tuples);
predicate fzn_table_int(array[int] of var int: xs, array[int, int] of int: tuples) =
    table(xs, tuples);
predicate fzn_table_int_opt(array[int] of var opt int: xs, array[int, int] of opt int: tuples) =
    table(xs, tuples);
predicate fzn_tree(array[int] of int: from, array[int] of int: to, var int: root,
                   array[int] of var bool: ns, array[int] of var bool: es) =
    tree(from, to, root, ns, es);
predicate fzn_tree(int: N, int: E, array[int] of int: from, array[int] of int: to, var int: root,
                   array[int] of var bool: ns, array[int] of var bool: es) =
    tree(N, E, from, to, root, ns, es);
predicate fzn_value_precede_chain_int(array[int] of int: order, array[int] of var int: xs) =
    value_precede_chain(order, xs);
predicate fzn_value_precede_chain_int_opt(array[int] of int: order, array[int] of var opt int: xs) =
    value_precede_chain(order, xs);
predicate fzn_value_precede_chain_set(array[int] of int: order, array[int] of var set of int: xs) =
    value_precede_chain(order, xs);
predicate fzn_value_precede_int(int: before, int: after, array[int] of var int: xs) =
    value_precede(before, after, xs);
predicate fzn_value_precede_int_opt(int: before, int: after, array[int] of var opt int: xs) =
    value_precede(before, after, xs);
predicate fzn_value_precede_set(int: before, int: after, array[int] of var set of int: xs) =
    value_precede(before, after, xs);
predicate fzn_var_perm_sym(array[int] of var int: xs, array[int, int] of int: permutations) =
    var_perm_sym(xs, permutations);
predicate fzn_var_sqr_sym(array[int, int] of var int: xs) = var_sqr_sym(xs);
predicate fzn_write(array[int] of var int: I, var int: i, var int: v, array[int] of var int: O) =
    write(I, i, v, O);
predicate fzn_writes(array[int] of var int: I, array[int] of var int: P, array[int] of var int: V,
                     array[int] of var int: O) = writes(I, P, V, O);
predicate fzn_writes_seq(array[int] of var int: I, array[int] of var int: P,
                         array[int] of var int: V, array[int] of var int: O) =
    writes_seq(I, P, V, O);
predicate fzn_wst(int: N, int: E, array[int] of int: from, array[int] of int: to,
                  array[int] of int: w, array[int] of var bool: es, var int: weight_bound) =
    weighted_spanning_tree(N, E, from, to, w, es, weight_bound);
