% The counting constraints are always visible: see std/counting.mzn.
