% Vehicles of one capacity deliver from a depot, which is site 0. Not all of them need go out.
% Drive as little as possible.
int: n_customers;
int: n_vehicles;
int: capacity;
set of int: Customer = 1..n_customers;
set of int: Vehicle = 1..n_vehicles;
set of int: Site = 0..n_customers;
array[Site] of float: x;
array[Site] of float: y;
array[Site] of int: demand;

array[Site, Site] of int: distance = array2d(Site, Site, [
    round(sqrt(pow(x[a] - x[b], 2) + pow(y[a] - y[b], 2))) | a, b in Site
]);
