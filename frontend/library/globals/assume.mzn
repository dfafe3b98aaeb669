% Assumptions are posted as constraints, and no core is reported.

predicate assume(array[int] of var bool: b) = forall(b);
