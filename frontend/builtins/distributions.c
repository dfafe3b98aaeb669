// Samples from probability distributions, all drawn from the evaluator's seeded generator. The
// gamma sampler is from Marsaglia and Tsang, "A simple method for generating gamma variables",
// 2000; large Poisson and binomial samples are split as in Knuth, TAOCP volume 2, section 3.4.1.
#include <math.h>

#include "base/arithmetic.h"
#include "frontend/builtins/tables.h"

#define PI 3.14159265358979323846
// Counts up to here are sampled one event at a time.
enum { MOST_SIMULATED_EVENTS = 32 };

static double argument(const Call *call, uint32_t position) {
    return call->arguments[position].real;
}

static void require(const Call *call, bool condition, const char *what) {
    if (!condition) call_fail(call, "'%s' needs %s", callee_name(call), what);
}

static double positive_argument(const Call *call, uint32_t position) {
    double value = argument(call, position);
    require(call, value > 0 && isfinite(value), "a positive parameter");
    return value;
}

static double probability_argument(const Call *call, uint32_t position) {
    double value = argument(call, position);
    require(call, value >= 0 && value <= 1, "a probability from 0 to 1");
    return value;
}

static Value sample(const Call *call, double value) {
    require(call, isfinite(value), "parameters that give a finite sample");
    return value_float(value);
}

static double standard_exponential(Random *random) {
    return -log1p(-random_fraction(random));
}

static double standard_normal(Random *random) {
    double radius = sqrt(2 * standard_exponential(random));
    return radius * cos(2 * PI * random_fraction(random));
}

static double standard_gamma(Random *random, double shape) {
    if (shape < 1) {
        double larger = standard_gamma(random, shape + 1);
        return larger * pow(random_fraction(random), 1 / shape);
    }
    double offset = shape - 1.0 / 3;
    for (;;) {
        double normal = standard_normal(random);
        double cube = pow(1 + normal / sqrt(9 * offset), 3);
        if (cube <= 0) continue;
        double threshold = normal * normal / 2 + offset * (1 - cube + log(cube));
        if (-standard_exponential(random) < threshold) return offset * cube;
    }
}

// A chi-squared sample, divided by its degrees of freedom.
static double mean_square(Random *random, double degrees) {
    return 2 * standard_gamma(random, degrees / 2) / degrees;
}

static int64_t binomial_count(Random *random, int64_t trials, double probability) {
    if (trials <= MOST_SIMULATED_EVENTS) {
        int64_t successes = 0;
        for (int64_t i = 0; i < trials; i++) successes += random_fraction(random) < probability;
        return successes;
    }
    int64_t lower_half = 1 + trials / 2;
    double first = standard_gamma(random, (double)lower_half);
    double median = first / (first + standard_gamma(random, (double)(trials - lower_half + 1)));
    if (median >= probability) return binomial_count(random, lower_half - 1, probability / median);
    return lower_half +
           binomial_count(random, trials - lower_half, (probability - median) / (1 - median));
}

static int64_t poisson_count(Random *random, double mean) {
    if (mean <= MOST_SIMULATED_EVENTS) {
        int64_t events = 0;
        double remaining = mean - standard_exponential(random);
        for (; remaining > 0; events++) remaining -= standard_exponential(random);
        return events;
    }
    int64_t events = (int64_t)(mean / 2);
    double time = standard_gamma(random, (double)events);
    if (time < mean) return events + poisson_count(random, mean - time);
    return binomial_count(random, events - 1, mean / time);
}

static Value uniform_integer(const Call *call) {
    int64_t lower = finite_argument(call, 0);
    int64_t upper = finite_argument(call, 1);
    require(call, lower <= upper, "a lower bound that does not exceed the upper one");
    return value_int(random_between(call_random(call), lower, upper));
}

static Value uniform_float(const Call *call) {
    double width = argument(call, 1) - argument(call, 0);
    require(call, width >= 0, "a lower bound that does not exceed the upper one");
    return sample(call, argument(call, 0) + width * random_fraction(call_random(call)));
}

static double normal_sample(const Call *call) {
    return argument(call, 0) + argument(call, 1) * standard_normal(call_random(call));
}

static Value normal(const Call *call) {
    return sample(call, normal_sample(call));
}

static Value lognormal(const Call *call) {
    return sample(call, exp(normal_sample(call)));
}

static Value exponential(const Call *call) {
    return sample(call, standard_exponential(call_random(call)) / positive_argument(call, 0));
}

static Value gamma_distribution(const Call *call) {
    double scale = positive_argument(call, 1);
    return sample(call, scale * standard_gamma(call_random(call), positive_argument(call, 0)));
}

static Value weibull(const Call *call) {
    double shape = positive_argument(call, 0);
    double scale = positive_argument(call, 1);
    return sample(call, scale * pow(standard_exponential(call_random(call)), 1 / shape));
}

static Value chi_squared(const Call *call) {
    double degrees = positive_argument(call, 0);
    return sample(call, degrees * mean_square(call_random(call), degrees));
}

static Value cauchy(const Call *call) {
    double angle = PI * (random_fraction(call_random(call)) - 0.5);
    return sample(call, argument(call, 0) + positive_argument(call, 1) * tan(angle));
}

static Value fisher(const Call *call) {
    double numerator = mean_square(call_random(call), positive_argument(call, 0));
    return sample(call, numerator / mean_square(call_random(call), positive_argument(call, 1)));
}

static Value student(const Call *call) {
    double spread = sqrt(mean_square(call_random(call), positive_argument(call, 0)));
    return sample(call, standard_normal(call_random(call)) / spread);
}

static Value poisson(const Call *call) {
    double mean = argument(call, 0);
    require(call, mean >= 0 && mean <= 0x1.0p53, "a mean from 0 to 2^53");
    return value_int(poisson_count(call_random(call), mean));
}

static Value bernoulli(const Call *call) {
    return value_bool(random_fraction(call_random(call)) < probability_argument(call, 0));
}

static Value binomial(const Call *call) {
    int64_t trials = finite_argument(call, 0);
    require(call, trials >= 0, "a number of trials that is not negative");
    return value_int(binomial_count(call_random(call), trials, probability_argument(call, 1)));
}

// A position, counted from 0, with a chance in proportion to its weight.
static Value weighted_position(const Call *call) {
    const Array *weights = call->arguments[0].array;
    int64_t total = 0;
    for (size_t i = 0; i < weights->count; i++) {
        int64_t weight = array_item(weights, i).integer;
        require(call, weight >= 0 && checked_add(total, weight, &total),
                "weights that are not negative, and whose sum fits in 64 bits");
    }
    require(call, total > 0, "a positive weight");
    int64_t remaining = random_between(call_random(call), 1, total);
    size_t position = 0;
    while ((remaining -= array_item(weights, position).integer) > 0) position++;
    return value_int((int64_t)position);
}

static const Builtin ROWS[] = {
    {"uniform", "i i", uniform_integer},
    {"uniform", "f f", uniform_float},
    {"normal", NULL, normal},
    {"lognormal", NULL, lognormal},
    {"exponential", NULL, exponential},
    {"gamma", NULL, gamma_distribution},
    {"weibull", NULL, weibull},
    {"chisquared", NULL, chi_squared},
    {"cauchy", NULL, cauchy},
    {"fdistribution", NULL, fisher},
    {"tdistribution", NULL, student},
    {"poisson", NULL, poisson},
    {"bernoulli", NULL, bernoulli},
    {"binomial", NULL, binomial},
    {"discrete_distribution", NULL, weighted_position},
};

const BuiltinTable DISTRIBUTION_BUILTINS = TABLE_OF(ROWS);
