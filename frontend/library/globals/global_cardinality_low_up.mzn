include "global_cardinality.mzn";
