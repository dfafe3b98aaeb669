include "cumulative.mzn";
