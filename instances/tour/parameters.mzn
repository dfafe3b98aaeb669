% Cities in the plane, and the rounded distances between them.
array[int] of float: x;
set of int: City = index_set(x);
array[City] of float: y;
array[City, City] of int: distance = array2d(City, City, [
    round(sqrt(pow(x[a] - x[b], 2) + pow(y[a] - y[b], 2))) | a, b in City
]);
