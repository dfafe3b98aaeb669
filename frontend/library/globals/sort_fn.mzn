include "sort.mzn";
