#include "sat/cadical.h"

#include <algorithm>
#include <climits>
#include <mutex>
#include <new>

#include <cadical.hpp>

struct Cadical final : CaDiCaL::Terminator, CaDiCaL::Learner {
    CaDiCaL::Solver *solver = nullptr; // null once memory has run out
    bool (*should_stop)(const void *context) = nullptr;
    const void *context = nullptr;
    uint64_t conflicts = 0;

    bool terminate() override {
        return should_stop(context);
    }

    // CaDiCaL has no counter to read, but offers each clause that it learns.
    bool learning(int /*size*/) override {
        conflicts++;
        return false;
    }

    void learn(int /*literal*/) override {}
};

namespace {

constexpr int SATISFIABLE = 10, UNSATISFIABLE = 20;
constexpr uint64_t SEEDS = 1000000000;

// A solver that was left halfway through a change is not safe to free, so it is abandoned.
template <typename Action> bool attempt(Cadical *cadical, Action action) {
    try {
        if (cadical->solver) action(*cadical->solver);
    } catch (const std::bad_alloc &) {
        cadical->solver = nullptr;
    }
    return cadical->solver != nullptr;
}

// Each construction rewrites a table that all of CaDiCaL's solvers share.
CaDiCaL::Solver *new_solver() {
    static std::mutex construction;
    const std::lock_guard<std::mutex> lock(construction);
    try {
        return new CaDiCaL::Solver;
    } catch (const std::bad_alloc &) {
        return nullptr;
    }
}

} // namespace

Cadical *cadical_new(uint64_t seed, bool (*should_stop)(const void *context), const void *context) {
    auto *cadical = new (std::nothrow) Cadical;
    if (!cadical) return nullptr;
    cadical->solver = new_solver();
    cadical->should_stop = should_stop;
    cadical->context = context;
    attempt(cadical, [&](CaDiCaL::Solver &solver) {
        solver.set("quiet", 1);
        solver.set("factor", 0); // later versions would otherwise add variables of their own
        solver.set("lucky", 0);  // it would pass over the whole formula in every call
        solver.set("phase", 0);  // most literals of an encoding are false
        solver.set("seed", static_cast<int>(seed % SEEDS));
        solver.connect_terminator(cadical);
        solver.connect_learner(cadical);
    });
    return cadical;
}

void cadical_free(Cadical *cadical) {
    if (cadical) delete cadical->solver;
    delete cadical;
}

void cadical_add(Cadical *cadical, int literal) {
    attempt(cadical, [&](CaDiCaL::Solver &solver) { solver.add(literal); });
}

void cadical_prefer(Cadical *cadical, int literal) {
    attempt(cadical, [&](CaDiCaL::Solver &solver) { solver.phase(literal); });
}

CadicalAnswer cadical_solve(Cadical *cadical, int assumption, uint64_t most_conflicts) {
    int status = 0;
    bool has_survived = attempt(cadical, [&](CaDiCaL::Solver &solver) {
        if (assumption != 0) solver.assume(assumption);
        solver.limit("conflicts", static_cast<int>(std::min<uint64_t>(most_conflicts, INT_MAX)));
        status = solver.solve();
    });
    if (!has_survived) return CADICAL_OUT_OF_MEMORY;
    if (status == SATISFIABLE) return CADICAL_SATISFIABLE;
    return status == UNSATISFIABLE ? CADICAL_UNSATISFIABLE : CADICAL_UNDECIDED;
}

bool cadical_read(Cadical *cadical, bool *truths, uint32_t variables) {
    return attempt(cadical, [&](CaDiCaL::Solver &solver) {
        for (uint32_t i = 1; i <= variables; i++) truths[i] = solver.val(static_cast<int>(i)) > 0;
    });
}

uint64_t cadical_conflicts(const Cadical *cadical) {
    return cadical->conflicts;
}
