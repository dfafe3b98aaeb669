#include "sat/cadical.h"

#include <algorithm>
#include <atomic>
#include <chrono>
#include <climits>
#include <future>
#include <mutex>
#include <new>
#include <thread>

#include <cadical.hpp>

struct Cadical final : CaDiCaL::Terminator, CaDiCaL::Learner {
    CaDiCaL::Solver *solver = nullptr; // null once memory has run out
    bool (*should_stop)(const void *context) = nullptr;
    const void *context = nullptr;
    uint64_t literals = 0;
    std::atomic<uint64_t> conflicts = 0;
    std::future<int> call; // of a large formula, on a thread of its own
    std::atomic<bool> runs_apart = false, is_abandoned = false;

    // CaDiCaL takes up to seconds to notice a stop in such a formula, and as long to free it. So
    // other threads do both, and the caller does not wait for them.
    bool is_large() const {
        constexpr uint64_t FEWEST_LITERALS = 500000;
        return literals >= FEWEST_LITERALS;
    }

    bool terminate() override {
        return runs_apart ? is_abandoned.load() : should_stop(context);
    }

    // CaDiCaL has no counter to read, but offers each clause that it learns.
    bool learning(int /*size*/) override {
        conflicts.fetch_add(1, std::memory_order_relaxed);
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
        if (cadical->call.valid()) cadical->call.get();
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

// Without a thread to spare, the call is deferred and runs here.
int solve_on_a_thread(Cadical *cadical) {
    constexpr std::chrono::milliseconds BETWEEN_LOOKS(2);
    CaDiCaL::Solver *solver = cadical->solver;
    cadical->is_abandoned = false;
    cadical->runs_apart = true;
    cadical->call = std::async([solver] { return solver->solve(); });
    while (cadical->call.wait_for(BETWEEN_LOOKS) == std::future_status::timeout) {
        if (!cadical->should_stop(cadical->context)) continue;
        cadical->is_abandoned = true;
        return 0;
    }
    cadical->runs_apart = false;
    return cadical->call.get();
}

void free_now(Cadical *cadical) {
    attempt(cadical, [](CaDiCaL::Solver &solver) { delete &solver; });
    delete cadical;
}

bool start_freeing(Cadical *cadical) {
    try {
        std::thread(free_now, cadical).detach();
        return true;
    } catch (const std::exception &) {
        return false;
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
        solver.set("terminateint", 0);
        solver.set("seed", static_cast<int>(seed % SEEDS));
        solver.connect_terminator(cadical);
        solver.connect_learner(cadical);
    });
    return cadical;
}

void cadical_free(Cadical *cadical) {
    if (cadical && !(cadical->is_large() && start_freeing(cadical))) free_now(cadical);
}

void cadical_add(Cadical *cadical, int literal) {
    attempt(cadical, [&](CaDiCaL::Solver &solver) {
        solver.add(literal);
        cadical->literals++;
    });
}

void cadical_prefer(Cadical *cadical, int literal) {
    attempt(cadical, [&](CaDiCaL::Solver &solver) { solver.phase(literal); });
}

CadicalAnswer cadical_solve(Cadical *cadical, int assumption, uint64_t most_conflicts) {
    int status = 0;
    bool has_survived = attempt(cadical, [&](CaDiCaL::Solver &solver) {
        if (assumption != 0) solver.assume(assumption);
        solver.limit("conflicts", static_cast<int>(std::min<uint64_t>(most_conflicts, INT_MAX)));
        status = cadical->is_large() ? solve_on_a_thread(cadical) : solver.solve();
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
