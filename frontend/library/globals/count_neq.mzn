include "count.mzn";
