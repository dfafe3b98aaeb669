% y is the item of x at index i.

predicate element(var $$E: i, array[$$E] of var bool: x, var bool: y) =
    i in index_set(x) /\ y = x[i];
predicate element(var $$E: i, array[$$E] of var $$T: x, var $$T: y) = y = x[i];
predicate element(var $$E: i, array[$$E] of var float: x, var float: y) = y = x[i];
predicate element(var $$E: i, array[$$E] of var set of $$T: x, var set of $$T: y) = y = x[i];
