#include "batch/judge.h"

// All that can be said of an instance is that it has a solution so good, or none better.
typedef struct {
    Answer answer;
    Number objective;
    Hierarchy goals;
} Statement;

static Statement statement_of(const Entry *entry) {
    return (Statement){entry_answer(entry), result_objective(&entry->result), entry->result.goals};
}

static Statement statement_of_list(const KnownAnswer *known) {
    if (known->has_no_solution) return (Statement){.answer = ANSWER_UNSATISFIABLE};
    if (!known->has_solution) return (Statement){.answer = ANSWER_UNKNOWN};
    return (Statement){.answer = known->is_best_proved ? ANSWER_OPTIMAL : ANSWER_SOLVED,
                       .objective = known->best};
}

// Whether the solution, if it is one, shows the proof to be false.
static bool refutes(SolveMethod method, Statement solution, Statement proof) {
    if (solution.answer == ANSWER_UNKNOWN || solution.answer == ANSWER_UNSATISFIABLE) return false;
    if (proof.answer == ANSWER_UNSATISFIABLE) return true;
    if (proof.answer != ANSWER_OPTIMAL) return false;
    return solution.answer == ANSWER_UNBOUNDED ||
           method_compare(method, solution.objective, proof.objective) > 0 ||
           (proof.goals.count > 0 && hierarchy_compare(solution.goals, proof.goals) > 0);
}

static bool conflict(SolveMethod method, Statement one, Statement other) {
    return refutes(method, one, other) || refutes(method, other, one);
}

static const char *fault_of_its_own(const Entry *entry, const KnownAnswer *known, Arena *arena) {
    const Result *result = &entry->result;
    if (result->verdict == VERDICT_REJECTED)
        return word_format(arena, "wrong solution: %s", text_string(&result->verdict_detail));
    if (result->answer == ANSWER_UNSATISFIABLE && result->finds.count > 0)
        return "wrong: a solution, and then that there is none";
    if (conflict(entry->run.method, statement_of(entry), statement_of_list(known)))
        return "contradicts the list's known answer";
    return NULL;
}

// Null if there is none.
static const Entry *best_checked_solution(const Entry *entries, size_t count) {
    const Entry *best = NULL;
    for (const Entry *entry = entries; entry < entries + count; entry++) {
        if (!entry->is_done || entry->result.verdict != VERDICT_ACCEPTED) continue;
        if (!best || entry_lead(entry, best) > 0) best = entry;
    }
    return best;
}

static void flag_refuted_proofs(Entry *entries, size_t count, Arena *arena) {
    const Entry *best = best_checked_solution(entries, count);
    if (!best) return;
    Statement solution = {ANSWER_SOLVED, result_objective(&best->result), best->result.goals};
    for (Entry *entry = entries; entry < entries + count; entry++) {
        if (!refutes(entry->run.method, solution, statement_of(entry))) continue;
        entry->flag =
            word_format(arena, "wrong proof: a solution of '%s' refutes it", best->run.entrant);
    }
}

// What is left rests on answers that could not be checked, so nobody can tell who is right.
static void flag_disputes(Entry *entries, size_t count, Arena *arena) {
    Statement *statements = NEW_ARRAY(Statement, count);
    for (size_t i = 0; i < count; i++) statements[i] = statement_of(&entries[i]);
    for (size_t i = 0; i < count; i++) {
        if (statements[i].answer == ANSWER_UNKNOWN) continue;
        bool is_checked = entries[i].result.verdict == VERDICT_ACCEPTED;
        if (is_checked && statements[i].answer != ANSWER_UNBOUNDED) continue;
        for (size_t j = 0; j < count; j++) {
            if (!refutes(entries[i].run.method, statements[i], statements[j])) continue;
            entries[i].flag = word_format(arena, "contradicts '%s'", entries[j].run.entrant);
            entries[j].flag = word_format(arena, "contradicts '%s'", entries[i].run.entrant);
        }
    }
    memory_free(statements);
}

void judge_instance(Entry *entries, size_t count, const KnownAnswer *known, Arena *arena) {
    bool has_hierarchy = false;
    for (size_t i = 0; i < count; i++) has_hierarchy |= entries[i].result.goals.count > 0;
    for (Entry *entry = entries; entry < entries + count; entry++) {
        entry->has_hierarchy = has_hierarchy;
        if (entry->is_done) entry->flag = fault_of_its_own(entry, known, arena);
    }
    flag_refuted_proofs(entries, count, arena);
    flag_disputes(entries, count, arena);
}
