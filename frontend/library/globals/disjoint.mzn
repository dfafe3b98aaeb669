% The two sets have no element in common.

predicate disjoint(var set of $$E: s, var set of $$E: t) =
    forall(element in ub(s) intersect ub(t))(not (element in s /\ element in t));
