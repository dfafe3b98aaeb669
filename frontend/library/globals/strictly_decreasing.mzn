include "decreasing.mzn";
