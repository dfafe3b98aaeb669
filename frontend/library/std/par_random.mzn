% Random samples. They are drawn while flattening, and follow the seed.

function int: uniform(int: lowerbound, int: upperbound);
function float: uniform(float: lowerbound, float: upperbound);
function int: uniform(set of int: S) = set2array(S)[uniform(1, card(S))];
function int: discrete_distribution(array[int] of int: weights);
function bool: bernoulli(float: p);
function int: binomial(int: t, float: p);
function int: poisson(float: mean);

function float: normal(float: mean, float: std);
function float: lognormal(float: mean, float: std);
function float: exponential(float: lambda);
function float: gamma(float: alpha, float: beta);
function float: weibull(float: shape, float: scale);
function float: chisquared(float: n);
function float: cauchy(float: mean, float: scale);
function float: fdistribution(float: d1, float: d2);
function float: tdistribution(float: n);
