include "global_cardinality_closed.mzn";
