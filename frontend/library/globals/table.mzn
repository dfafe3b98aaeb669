% table is always visible: see std/tables.mzn.
