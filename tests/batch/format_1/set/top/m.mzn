include "rule.mzn";
int: n;
var 0..n: x;
solve maximize x;
