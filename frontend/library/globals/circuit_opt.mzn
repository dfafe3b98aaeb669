include "circuit.mzn";
