% Deliveries in which service at each customer must begin between two times. Site 0 is the depot:
% vehicles leave it from time 0 on, and are back when it is due. Drive as little as possible.
% Distances are also driving times, in tenths of the coordinates' unit.
int: n_customers;
int: n_vehicles;
int: capacity;
set of int: Customer = 1..n_customers;
set of int: Vehicle = 1..n_vehicles;
set of int: Site = 0..n_customers;
array[Site] of float: x;
array[Site] of float: y;
array[Site] of int: demand;
array[Site] of int: ready;
array[Site] of int: due;
array[Site] of int: service;

set of int: Time = 0..due[0];
array[Site, Site] of int: distance = array2d(Site, Site, [
    floor(10 * sqrt(pow(x[a] - x[b], 2) + pow(y[a] - y[b], 2))) | a, b in Site
]);
