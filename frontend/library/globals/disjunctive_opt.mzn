include "disjunctive.mzn";
