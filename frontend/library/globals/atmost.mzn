include "at_most.mzn";
