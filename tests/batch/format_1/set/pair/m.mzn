int: n;
var 1..2: x;
constraint x > n;
