// Certificates: proving the claim of a solve, and checking a file.
#include <errno.h>
#include <inttypes.h>
#include <string.h>

#include "api/reports.h"
#include "base/gzip.h"
#include "verifier/reader.h"
#include "verifier/verifier.h"

static bool refuse(Run *run, const char *what) {
    return report_error(&run->diagnostics, ERROR_UNSUPPORTED, (Location){0},
                        "a certificate cannot cover %s", what);
}

static bool check_model(Run *run) {
    return verifier_accepts(&run->compilation.model) || refuse(run, "a model with float variables");
}

bool run_check_certifying(Run *run) {
    const Settings *settings = &run->session->settings;
    if (!run_certifies(run)) return true;
    if (run_request(run).all_solutions) return refuse(run, "a list of all solutions");
    if (settings->goal_tolerance > 0) return refuse(run, "goals with a tolerance");
    if (run->session->has_now || run->options.repair || settings->change_cost > 0)
        return refuse(run, "replanning, a repair or a cost of changes");
    return check_model(run);
}

static void report_certificate(Run *run, const int64_t *optima, size_t count) {
    Report *report = &run->reports[LAZULI_CERTIFICATE];
    text_append_format(&report->text, "Certified: %s",
                       count == 0   ? "there is no solution"
                       : count == 1 ? "the optimum is"
                                    : "the optima are");
    text_append_format(&report->json,
                       "{\"type\": \"certificate\", \"status\": \"%s\", \"optima\": [",
                       count == 0 ? "UNSATISFIABLE" : "OPTIMAL_SOLUTION");
    for (size_t i = 0; i < count; i++) {
        text_append_format(&report->text, "%s %" PRId64, i > 0 ? "," : "", optima[i]);
        text_append_format(&report->json, "%s%" PRId64, i > 0 ? ", " : "", optima[i]);
    }
    text_append(&report->text, ".\n");
    text_append(&report->json, "]}");
}

// Proving -----------------------------------------------------------------------------------------

static bool write_aloud(void *context, const char *bytes, size_t count) {
    Run *run = context;
    if (!watchdog_resume(run->watchdog)) return false;
    bool is_written = run->options.write_proof(run->options.context, bytes, count);
    watchdog_go_quiet(run->watchdog);
    return is_written;
}

// Each piece is a member of its own, which readers of gzip join.
static bool write_packed(void *context, const char *bytes, size_t count) {
    Text packed = gzip_pack(bytes, count);
    bool is_written = write_aloud(context, packed.items, packed.count);
    VEC_FREE(&packed);
    return is_written;
}

ProofResult run_prove(Run *run, const SolveRequest *request, const Number *best,
                      const SolveStatistics *statistics) {
    if (!watchdog_resume(run->watchdog)) return (ProofResult){.status = PROOF_STOPPED};
    run->session->stop.stall_deadline = 0;
    progress_enter(run, LAZULI_CERTIFYING);
    watchdog_go_quiet(run->watchdog);
    TextSink sink = {run->options.packs_proof ? write_packed : write_aloud, run};
    return prove(&run->compilation.model, best, request, statistics,
                 run->options.write_proof ? sink : (TextSink){0});
}

static void report_optima(Run *run, const Number *best) {
    const Strategy *strategy = &run->compilation.model.strategy;
    Int64Vec optima = {0};
    for (size_t i = 0; best && i < strategy->objectives.count; i++)
        VEC_PUSH(&optima, operand_value(strategy->objectives.items[i].value, best));
    report_certificate(run, optima.items, optima.count);
    VEC_FREE(&optima);
}

void settle_proof(Run *run, ProofResult proof, const Number *best, SolveResult *result) {
    const char *outcome =
        run->options.certify ? "the claim is withheld" : "there is no certificate";
    Diagnostics *diagnostics = &run->diagnostics;
    result->statistics.proof_seconds = proof.seconds;
    switch (proof.status) {
    case PROOF_COMPLETE: report_optima(run, best); return;
    case PROOF_DISPROVED:
        report_error(diagnostics, ERROR_INTERNAL, (Location){0},
                     "the search for a certificate found a solution that the claim excludes");
        break;
    case PROOF_UNCONFIRMED:
        report_warning(diagnostics, (Location){0},
                       "%s, since the checker cannot confirm a step by %s", outcome, proof.fault);
        break;
    case PROOF_STOPPED:
        report_warning(diagnostics, (Location){0}, "%s, since the run was stopped first", outcome);
        break;
    case PROOF_UNWRITTEN: break;
    }
    if (run->options.certify) result->status = best ? SOLVE_SATISFIED : SOLVE_UNKNOWN;
}

// Checking ----------------------------------------------------------------------------------------

typedef struct {
    GzipFile *file;
    const char *fault; // of reading, or null
} ProofFile;

static size_t read_proof(void *context, char *bytes, size_t size) {
    ProofFile *proof = context;
    return gzip_read(proof->file, bytes, size, &proof->fault);
}

static void check_proof_file(Run *run, const char *path, ProofFile *proof) {
    progress_enter(run, LAZULI_CERTIFYING);
    Verdict verdict = certificate_check(&run->compilation.model, (ByteSource){read_proof, proof},
                                        &run->session->stop);
    if (proof->fault) {
        report_error(&run->diagnostics, ERROR_GENERAL, (Location){0}, "cannot read %s: %s", path,
                     proof->fault);
    } else if (!verdict.is_valid) {
        report_error(&run->diagnostics, ERROR_GENERAL, (Location){0},
                     "%s:%" PRIu64 ":%" PRIu64 ": %s", path, verdict.line, verdict.column,
                     verdict.cause.items);
    } else {
        report_certificate(run, verdict.optima.items, verdict.optima.count);
        run->status = verdict.optima.count > 0 ? LAZULI_OPTIMAL : LAZULI_UNSATISFIABLE;
    }
    verdict_free(&verdict);
}

// The run is never overtaken once it has flattened, so it may keep the caller's path.
static void check_proof(Run *run, void *context) {
    const char *path = *(const char **)context;
    ProofFile proof = {gzip_open(path), NULL};
    if (!proof.file) {
        report_error(&run->diagnostics, ERROR_GENERAL, (Location){0}, "cannot read %s: %s", path,
                     strerror(errno));
        return;
    }
    run->options.certify = true;
    if (run_flatten(run) && check_model(run)) check_proof_file(run, path, &proof);
    gzip_close(proof.file);
}

LazuliStatus lazuli_check_proof(Lazuli *session, const LazuliOptions *options, const char *path) {
    return run_perform(session, options, check_proof, &path) ? session->run->status : LAZULI_ERROR;
}
