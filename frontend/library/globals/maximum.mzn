% The first argument is the greatest of the items.

predicate maximum(var $$E: max_value, array[$X] of var $$E: xs) = max_value = max(xs);
predicate maximum(var float: max_value, array[$X] of var float: xs) = max_value = max(xs);
