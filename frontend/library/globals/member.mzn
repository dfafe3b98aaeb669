% y is one of the items, or an element of the set.

predicate member(array[$X] of var bool: x, var bool: y) = exists(item in x)(item = y);
predicate member(array[$X] of var $$E: x, var $$E: y) = exists(item in x)(item = y);
predicate member(array[$X] of var float: x, var float: y) = exists(item in x)(item = y);
predicate member(array[$X] of var set of $$E: x, var set of $$E: y) = exists(item in x)(item = y);
predicate member(var set of $$E: x, var $$E: y) = y in x;
