// A shell set-up: the folder `set` has one model, which maximises x up to n but not to 3, and the
// instances n = 5 and n = 6. `cells 2,6` prints those columns of the results.
#ifndef TESTS_BATCH_FIXTURE_H
#define TESTS_BATCH_FIXTURE_H

#define BATCH_FIXTURE                                                                \
    "mkdir set; echo 'n = 5;' > set/5.dzn; echo 'n = 6;' > set/6.dzn\n"              \
    "echo 'int: n; var 0..n: x; constraint x != 3; solve maximize x;' > set/m.mzn\n" \
    "cp \"$TESTS/batch/entrant\" .; export ENTRANT_LOG=$PWD/log\n"                   \
    "batch() { lazuli batch --out out -t 20000 \"$@\" > table; }\n"                  \
    "cells() { tail -n +2 out/results.csv | cut -d , -f \"$1\"; }\n"

#endif
