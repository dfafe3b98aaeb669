include "piecewise_linear.mzn";
