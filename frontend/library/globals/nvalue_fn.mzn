include "nvalue.mzn";
