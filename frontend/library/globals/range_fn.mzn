include "range.mzn";
