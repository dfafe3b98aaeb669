// What a solve can say beside its solutions. Each function fills in the run's report of its kind.
#ifndef API_REPORTS_H
#define API_REPORTS_H

#include "api/session.h"
#include "frontend/flatten/members.h"
#include "prover/prover.h"
#include "workers/rehearsal.h"

// certificate.c. After flattening, it refuses what a certificate cannot cover.
bool run_check_certifying(Run *run);
// While the run is quiet. With no best solution, the claim is that there is none.
ProofResult run_prove(Run *run, const SolveRequest *request, const Number *best,
                      const SolveStatistics *statistics);
// It may take the claim out of the result.
void settle_proof(Run *run, ProofResult proof, const Number *best, SolveResult *result);

// conflict.c: for a model that has been found unsatisfiable, with so much work.
void report_conflict(Run *run, uint64_t work);

// conflict_text.c: describes the members that are kept.
void describe_conflict(Run *run, const Members *members, bool is_minimal);

// profile.c. It begins after flattening, and the solve fills in its tally.
typedef struct Profile Profile;
Profile *profile_begin(const Run *run);
const ConflictTally *profile_tally(const Profile *profile);
// Frees the profile.
void report_profile(Run *run, Profile *profile);

// The flattening times alone, which need no solve.
void report_timing(Run *run);

// recognised.c: it also says what the description has missed.
Rehearsal append_recognised(Text *text, const Run *run);

// replanning.c
void report_changes(Run *run, const Number *solution);

// paths.c
void report_paths(Run *run);

// timetable.c
void report_timetable(Run *run, const Number *solution);

// source_quotes.c: the span's text on one line, cut short if it is long.
void append_quotation(Text *text, const Sources *sources, Location location);
// "file":..., "line":...
void append_place_as_json(Text *text, const Sources *sources, Location location);
// The first place on the way out from an origin that is in the user's own text; or nowhere.
Location place_in_model(const Run *run, uint32_t origin);

#endif
