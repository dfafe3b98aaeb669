include "value_precede.mzn";
