% Array functions that need no help from the flattener.

test has_index($$E: i, array[$$E] of any $T: x) = i in index_set(x);

test has_element(opt $T: e, array[int] of opt $T: x) = exists(item in x)(item = e);
predicate has_element(any $T: e, array[$$E] of any $T: x) = exists(item in x)(item = e);

function bool: 'in'($T: x, array[$U] of $T: y) = exists(item in y)(item = x);
function bool: 'in'(opt $T: x, array[$U] of opt $T: y) = exists(item in y)(item = x);
function var bool: 'in'(any $T: x, array[$U] of any $T: y) = exists(item in y)(item = x);

test matching_index_sets(array[$U] of any $T: x, array[$U] of any $V: y) =
    assert(index_sets_agree(x, y),
           "the index sets \(show_index_sets(x)) and \(show_index_sets(y)) differ");

function array[$$E] of tuple(any $T, any $U): zip(array[$$E] of any $T: x,
                                                  array[$$E] of any $U: y) =
    assert(index_set(x) = index_set(y), "zip: the arrays must have the same index set",
           arrayXd(x, [(x[i], y[i]) | i in index_set(x)]));

function tuple(array[$$E] of any $T, array[$$E] of any $U): unzip(
        array[$$E] of tuple(any $T, any $U): x) =
    (arrayXd(x, [pair.1 | pair in x]), arrayXd(x, [pair.2 | pair in x]));

% Arrays of several dimensions are joined along the first.
function array[int, $$E] of any $T: '++'(array[$$X, $$E] of any $T: x,
                                         array[$$Y, $$E] of any $T: y) = concat_index_1(x, y);
function array[int, $$E, $$F] of any $T: '++'(array[$$X, $$E, $$F] of any $T: x,
                                              array[$$Y, $$E, $$F] of any $T: y) =
    concat_index_1(x, y);
function array[int, $$E, $$F, $$G] of any $T: '++'(array[$$X, $$E, $$F, $$G] of any $T: x,
                                                   array[$$Y, $$E, $$F, $$G] of any $T: y) =
    concat_index_1(x, y);
function array[int, $$E, $$F, $$G, $$H] of any $T: '++'(
        array[$$X, $$E, $$F, $$G, $$H] of any $T: x,
        array[$$Y, $$E, $$F, $$G, $$H] of any $T: y) = concat_index_1(x, y);
function array[int, $$E, $$F, $$G, $$H, $$I] of any $T: '++'(
        array[$$X, $$E, $$F, $$G, $$H, $$I] of any $T: x,
        array[$$Y, $$E, $$F, $$G, $$H, $$I] of any $T: y) = concat_index_1(x, y);

% Arrays whose indices are listed, in any order, instead of given as sets.
function array[$$E] of any $V: arrayNd(array[int] of $$E: S1, array[int] of any $V: x) =
    let { any: indices = array1d(S1); any: items = array1d(x) } in
    assert(length(S1) = length(x), "arrayNd: each item needs an index",
           [indices[i]: items[i] | i in index_set(items)]);

function array[$$E, $$F] of any $V: arrayNd(array[int] of $$E: S1, array[int] of $$F: S2,
                                            array[int] of any $V: x) = array2d(S1, S2, x);

function array[$$E, $$F] of any $V: array2d(array[int] of $$E: S1, array[int] of $$F: S2,
                                            array[int] of any $V: x) =
    let { any: items = array2d(index_set(S1), index_set(S2), x) } in
    [(S1[i], S2[j]): items[i, j] | i in index_set(S1), j in index_set(S2)];

function array[$$E, $$F, $$G] of any $V: arrayNd(array[int] of $$E: S1, array[int] of $$F: S2,
                                                 array[int] of $$G: S3, array[int] of any $V: x) =
    let { any: items = array3d(index_set(S1), index_set(S2), index_set(S3), x) } in
    [(S1[i], S2[j], S3[k]): items[i, j, k]
     | i in index_set(S1), j in index_set(S2), k in index_set(S3)];

function array[$$E, $$F, $$G, $$H] of any $V: arrayNd(
        array[int] of $$E: S1, array[int] of $$F: S2, array[int] of $$G: S3, array[int] of $$H: S4,
        array[int] of any $V: x) =
    let { any: items = array4d(index_set(S1), index_set(S2), index_set(S3), index_set(S4), x) } in
    [(S1[i], S2[j], S3[k], S4[l]): items[i, j, k, l]
     | i in index_set(S1), j in index_set(S2), k in index_set(S3), l in index_set(S4)];

% Array access, spelt as a call.
function any $T: element($$E: idx, array[$$E] of any $T: x) = x[idx];
function any $T: element($$E: idx1, $$F: idx2, array[$$E, $$F] of any $T: x) = x[idx1, idx2];
function var $T: element(var $$E: idx, array[$$E] of var $T: x) = x[idx];
function var opt $T: element(var opt $$E: idx, array[$$E] of var opt $T: x) = x[idx];
function var set of $$T: element(var $$E: idx, array[$$E] of var set of $$T: x) = x[idx];
function var $T: element(var $$E: idx1, var $$F: idx2, array[$$E, $$F] of var $T: x) =
    x[idx1, idx2];
function var opt $T: element(var opt $$E: idx1, var opt $$F: idx2,
                             array[$$E, $$F] of var opt $T: x) = x[idx1, idx2];
function var set of $$T: element(var $$E: idx1, var $$F: idx2,
                                 array[$$E, $$F] of var set of $$T: x) = x[idx1, idx2];

% y is the item of x at the first condition that holds. The last condition must be true.
predicate if_then_else(array[int] of var bool: c, array[int] of any $T: x, any $T: y) =
    let {
        array[int] of var bool: conditions = array1d(c);
        array[int] of var bool: passed = lazuli_any_before(conditions);
        any: results = array1d(x);
    } in forall(i in index_set(conditions))(conditions[i] /\ not passed[i] -> y = results[i]);

% b is the d of the first condition that holds.
predicate if_then_else_partiality(array[int] of var bool: c, array[int] of var bool: d,
                                  var bool: b) = if_then_else(c, d, b);
