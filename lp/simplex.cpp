#include "lp/simplex.h"

#include <ClpEventHandler.hpp>
#include <ClpFactorization.hpp>
#include <ClpSimplex.hpp>
#include <algorithm>
#include <cmath>
#include <csetjmp>
#include <memory>
#include <vector>

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/lsan_interface.h>
#endif

namespace {

// Clp's codes.
constexpr int PERTURB_ALWAYS = 50;
constexpr int PERTURB_IF_SLOW = 100;

// Clp asserts on numbers far beyond this, and is unreliable near it.
constexpr double LARGEST_BOUND = 1e18;
// Moving a variable to a bound that is farther away would cost precision.
constexpr double FARTHEST_MOVE = 1e9;

// Bits of ClpSimplex::dual's second argument, and of its special options.
constexpr int KEEP_WORK_AREAS = 1, REUSE_FACTORIZATION = 2, SKIP_UNCHANGED = 4;
constexpr int ALWAYS_MAKE_RAY = 32, TRUST_SHORT_RUNS = 2048, SKIP_SANITY_CHECKS = 128;
constexpr int HAS_NO_FREE_COLUMNS = 8; // Clp leaves this set when it is no longer true

class StopHandler : public ClpEventHandler {
  public:
    StopHandler(bool (*should_stop)(const void *), const void *context)
        : should_stop_(should_stop), context_(context) {}
    int event(Event which) override {
        return which == endOfIteration && should_stop_(context_) ? 0 : -1;
    }
    ClpEventHandler *clone() const override {
        return new StopHandler(*this);
    }

  private:
    bool (*should_stop_)(const void *);
    const void *context_;
};

// A bound that is too large is relaxed.
double lower_for_clp(double lower) {
    return lower < -LARGEST_BOUND ? -COIN_DBL_MAX : std::min(lower, LARGEST_BOUND);
}

double upper_for_clp(double upper) {
    return -lower_for_clp(-upper);
}

// Additions wait until a solve, since each one copies the whole matrix.
struct Additions {
    std::vector<double> lowers, uppers, numbers;
    std::vector<CoinBigIndex> starts{0};
    std::vector<int> columns;

    void add_bounds(SimplexRange bounds, double scale) {
        lowers.push_back(lower_for_clp(bounds.lower * scale));
        uppers.push_back(upper_for_clp(bounds.upper * scale));
        starts.push_back(static_cast<CoinBigIndex>(columns.size()));
    }
    int count() const {
        return static_cast<int>(lowers.size());
    }
};

} // namespace

struct Simplex {
    ClpSimplex model;
    Additions new_columns, new_rows;
    std::vector<double> scales; // by row: a power of two that centres its coefficients on 1
    bool is_warm = false;       // only bounds have changed since the last solve
    bool has_failed = false;
};

namespace {

// Where to go if Clp gives up, while this thread is inside it.
thread_local std::jmp_buf *escape;

template <typename Action> bool attempt(Simplex *simplex, Action action) {
    if (simplex->has_failed) return false;
    std::jmp_buf here;
    escape = &here;
    simplex->has_failed = true;
    try {
        if (setjmp(here) == 0) {
            action();
            simplex->has_failed = false;
        }
    } catch (...) {
        escape = nullptr;
    }
    escape = nullptr;
    return !simplex->has_failed;
}

void cool_down(Simplex *simplex) {
    if (simplex->is_warm) simplex->model.finish(0);
    simplex->model.setWhatsChanged(0);
    simplex->is_warm = false;
}

void flush(Simplex *simplex) {
    Additions &columns = simplex->new_columns;
    Additions &rows = simplex->new_rows;
    if (columns.count() + rows.count() == 0) return;
    cool_down(simplex);
    if (columns.count() > 0) {
        simplex->model.addColumns(columns.count(), columns.lowers.data(), columns.uppers.data(),
                                  columns.numbers.data(), columns.starts.data(), nullptr, nullptr);
    }
    if (rows.count() > 0) {
        simplex->model.addRows(rows.count(), rows.lowers.data(), rows.uppers.data(),
                               rows.starts.data(), rows.columns.data(), rows.numbers.data());
    }
    columns = rows = Additions();
}

ClpSimplex::Status settled_status(ClpSimplex::Status status, double value, SimplexRange bounds) {
    if (status != ClpSimplex::superBasic && status != ClpSimplex::isFree) return status;
    double fall = value - bounds.lower;
    double rise = bounds.upper - value;
    if (std::min(fall, rise) > FARTHEST_MOVE) return status;
    return fall <= rise ? ClpSimplex::atLowerBound : ClpSimplex::atUpperBound;
}

// A solve may leave variables outside the basis and between their bounds. If a bound then moves
// onto one, the next solve overlooks it, and fails an assertion.
void settle_on_bounds(ClpSimplex &model) {
    if (!model.statusExists()) return;
    for (int i = 0; i < model.numberColumns(); i++) {
        SimplexRange bounds = {model.getColLower()[i], model.getColUpper()[i]};
        double value = model.getColSolution()[i];
        model.setColumnStatus(i, settled_status(model.getColumnStatus(i), value, bounds));
    }
    for (int i = 0; i < model.numberRows(); i++) {
        SimplexRange bounds = {model.getRowLower()[i], model.getRowUpper()[i]};
        double value = model.getRowActivity()[i];
        model.setRowStatus(i, settled_status(model.getRowStatus(i), value, bounds));
    }
}

double scale_for(const SimplexEntry *entries, size_t count) {
    double smallest = INFINITY;
    double largest = 0;
    for (size_t i = 0; i < count; i++) {
        if (entries[i].coefficient == 0) continue;
        smallest = std::min(smallest, std::fabs(entries[i].coefficient));
        largest = std::max(largest, std::fabs(entries[i].coefficient));
    }
    if (largest == 0) return 1;
    int exponent = (std::ilogb(smallest) + std::ilogb(largest)) / 2;
    return std::ldexp(1.0, -std::clamp(std::max(exponent, std::ilogb(largest) - 20), -900, 900));
}

bool unscale(const Simplex *simplex, const double *scaled, double sign, double *multipliers) {
    if (!scaled) return false;
    for (size_t row = 0; row < simplex->scales.size(); row++)
        multipliers[row] = sign * scaled[row] * simplex->scales[row];
    return true;
}

} // namespace

// Debian builds Clp with its assertions, and numerical trouble can trip them. The linker's --wrap
// sends those here, so that they cost one simplex and not the process.
// NOLINTBEGIN(bugprone-reserved-identifier, cert-dcl37-c, cert-dcl51-cpp,
// readability-identifier-naming)
extern "C" {
[[noreturn]] void __real___assert_fail(const char *, const char *, unsigned, const char *);
[[noreturn]] void __real_abort();

[[noreturn]] void __wrap___assert_fail(const char *claim, const char *file, unsigned line,
                                       const char *function) {
    if (escape) std::longjmp(*escape, 1);
    __real___assert_fail(claim, file, line, function);
}

[[noreturn]] void __wrap_abort() {
    if (escape) std::longjmp(*escape, 1);
    __real_abort();
}
}
// NOLINTEND(bugprone-reserved-identifier, cert-dcl37-c, cert-dcl51-cpp,
// readability-identifier-naming)

Simplex *simplex_new(bool (*should_stop)(const void *context), const void *context) {
    try {
        auto simplex = std::make_unique<Simplex>();
        StopHandler handler(should_stop, context);
        simplex->model.setLogLevel(0);
        simplex->model.scaling(0);
        simplex->model.setPerturbation(PERTURB_ALWAYS);
        simplex->model.passInEventHandler(&handler);
        simplex_set_hasty(simplex.get(), false);
        return simplex.release();
    } catch (...) {
        return nullptr;
    }
}

void simplex_free(Simplex *simplex) {
    if (!simplex) return;
        // One that was left in the middle of a step is not safe to take apart.
#ifdef __SANITIZE_ADDRESS__
    if (simplex->has_failed) __lsan_ignore_object(simplex);
#endif
    if (!simplex->has_failed) delete simplex;
}

void simplex_add_column(Simplex *simplex, SimplexRange bounds, double cost) {
    attempt(simplex, [&] {
        simplex->new_columns.add_bounds(bounds, 1);
        simplex->new_columns.numbers.push_back(cost);
    });
}

void simplex_add_row(Simplex *simplex, const SimplexEntry *entries, size_t count,
                     SimplexRange bounds) {
    attempt(simplex, [&] {
        double scale = scale_for(entries, count);
        for (size_t i = 0; i < count; i++) {
            simplex->new_rows.columns.push_back(static_cast<int>(entries[i].column));
            simplex->new_rows.numbers.push_back(entries[i].coefficient * scale);
        }
        simplex->new_rows.add_bounds(bounds, scale);
        simplex->scales.push_back(scale);
    });
}

void simplex_delete_rows(Simplex *simplex, const uint32_t *rows, size_t count) {
    if (count == 0) return;
    attempt(simplex, [&] {
        flush(simplex);
        cool_down(simplex);
        std::vector<int> numbers(rows, rows + count);
        simplex->model.deleteRows(static_cast<int>(count), numbers.data());
        std::vector<double> &scales = simplex->scales;
        for (size_t i = 0; i < count; i++) scales[rows[i]] = 0;
        scales.erase(std::remove(scales.begin(), scales.end(), 0.0), scales.end());
    });
}

void simplex_set_cost(Simplex *simplex, uint32_t column, double cost) {
    attempt(simplex, [&] {
        flush(simplex);
        cool_down(simplex);
        simplex->model.setObjectiveCoefficient(static_cast<int>(column), cost);
    });
}

void simplex_set_column_bounds(Simplex *simplex, uint32_t column, SimplexRange bounds) {
    attempt(simplex, [&] {
        flush(simplex);
        simplex->model.setColumnBounds(static_cast<int>(column), lower_for_clp(bounds.lower),
                                       upper_for_clp(bounds.upper));
    });
}

void simplex_set_row_bounds(Simplex *simplex, uint32_t row, SimplexRange bounds) {
    attempt(simplex, [&] {
        flush(simplex);
        double scale = simplex->scales[row];
        simplex->model.setRowBounds(static_cast<int>(row), lower_for_clp(bounds.lower * scale),
                                    upper_for_clp(bounds.upper * scale));
    });
}

void simplex_set_tolerance(Simplex *simplex, double tolerance) {
    simplex->model.setPrimalTolerance(tolerance);
    simplex->model.setDualTolerance(tolerance);
    simplex->model.setPerturbation(PERTURB_IF_SLOW);
}

void simplex_set_hasty(Simplex *simplex, bool is_hasty) {
    simplex->model.setSpecialOptions(ALWAYS_MAKE_RAY | SKIP_SANITY_CHECKS |
                                     (is_hasty ? TRUST_SHORT_RUNS : 0));
}

SimplexStatus simplex_solve(Simplex *simplex, uint32_t most_iterations) {
    ClpSimplex &model = simplex->model;
    bool has_run = attempt(simplex, [&] {
        if (simplex->scales.empty()) throw std::logic_error("Clp needs a row");
        flush(simplex);
        settle_on_bounds(model);
        model.setMaximumIterations(static_cast<int>(std::min(most_iterations, 1U << 30)));
        model.setMoreSpecialOptions(model.moreSpecialOptions() & ~HAS_NO_FREE_COLUMNS);
        model.dual(0, simplex->is_warm ? KEEP_WORK_AREAS | REUSE_FACTORIZATION | SKIP_UNCHANGED
                                       : KEEP_WORK_AREAS);
        simplex->is_warm = true;
    });
    if (!has_run) return SIMPLEX_FAILED;
    if (model.isProvenOptimal()) return SIMPLEX_OPTIMAL;
    if (!model.isProvenPrimalInfeasible()) attempt(simplex, [&] { cool_down(simplex); });
    if (model.isProvenPrimalInfeasible()) return SIMPLEX_INFEASIBLE;
    return model.isProvenDualInfeasible() ? SIMPLEX_UNBOUNDED : SIMPLEX_UNFINISHED;
}

uint32_t simplex_iterations(const Simplex *simplex) {
    return static_cast<uint32_t>(simplex->model.numberIterations());
}

uint32_t simplex_fill(const Simplex *simplex) {
    const ClpFactorization *factors = simplex->model.factorization();
    return factors ? static_cast<uint32_t>(std::max(0, factors->numberElements())) : 0;
}

const double *simplex_values(const Simplex *simplex) {
    return simplex->model.getColSolution();
}

bool simplex_row_is_slack(const Simplex *simplex, uint32_t row) {
    return simplex->model.getRowStatus(static_cast<int>(row)) == ClpSimplex::basic;
}

bool simplex_duals(const Simplex *simplex, double *multipliers) {
    return unscale(simplex, simplex->model.getRowPrice(), -1, multipliers);
}

bool simplex_ray(Simplex *simplex, double *multipliers) {
    return unscale(simplex, simplex->model.internalRay(), 1, multipliers);
}

bool simplex_tableau_row(Simplex *simplex, uint32_t column, double *multipliers) {
    ClpSimplex &model = simplex->model;
    const int *basics = model.pivotVariable();
    if (!simplex->is_warm || !basics || !model.rowArray(0) || !model.isProvenOptimal())
        return false;
    const int *end = basics + model.numberRows();
    const int *place = std::find(basics, end, static_cast<int>(column));
    return place != end &&
           attempt(simplex,
                   [&] { model.getBInvRow(static_cast<int>(place - basics), multipliers); }) &&
           unscale(simplex, multipliers, 1, multipliers);
}
