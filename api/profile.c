// What each line of the model costs.
#include <inttypes.h>

#include "api/reports.h"
#include "base/json.h"
#include "base/sort.h"

enum { LINES_SHOWN = 5, MICROSECONDS = 1000000 };

typedef enum { VARIABLES, CONSTRAINTS, FLATTENING, CONFLICTS, MEASURE_TOTAL } Measure;

typedef struct {
    Location location;
    uint64_t amounts[MEASURE_TOTAL];
    bool is_watched; // a plan of the heuristics has broken it
} Line;

// Line 0 stands for all that has no place.
struct Profile {
    VEC(Line) lines;
    PairMap numbers;
    ConflictTally tally;
    Text recognised;
    bool is_objective_watched;
};

static uint32_t line_for(Profile *profile, const Sources *sources, Location location) {
    if (location.source == 0) return 0;
    uint32_t line = source_start(sources, location).line;
    if (pair_map_get(&profile->numbers, location.source, line) == PAIR_MAP_ABSENT) {
        pair_map_put(&profile->numbers, location.source, line, (uint32_t)profile->lines.count);
        VEC_PUSH(&profile->lines, (Line){.location = source_line(sources, location)});
    }
    return pair_map_get(&profile->numbers, location.source, line);
}

static void note_recognition(Profile *profile, const Run *run) {
    Rehearsal rehearsal = append_recognised(&profile->recognised, run);
    const Constraint *constraints = run->compilation.model.constraints.items;
    for (size_t i = 0; i < rehearsal.violated.count; i++) {
        uint32_t origin = constraints[rehearsal.violated.items[i]].origin;
        profile->lines.items[profile->tally.line_of_origin[origin]].is_watched = true;
    }
    profile->is_objective_watched = rehearsal.misses_objective;
    VEC_FREE(&rehearsal.violated);
}

static Profile *measure_flattening(const Run *run) {
    const Model *model = &run->compilation.model;
    Profile *profile = NEW(Profile);
    VEC_RESIZE(&profile->lines, 1);
    uint32_t *lines = NEW_ARRAY(uint32_t, model->origins.count);
    for (uint32_t i = 0; i < model->origins.count; i++)
        lines[i] = line_for(profile, &run->sources, place_in_model(run, i));
    for (uint32_t i = 0; i < model->variables.count; i++) {
        Line *line = &profile->lines.items[lines[model->variables.items[i].origin]];
        line->amounts[VARIABLES] += !model_is_fixed(model, operand_of(i));
    }
    for (size_t i = 0; i < model->constraints.count; i++)
        profile->lines.items[lines[model->constraints.items[i].origin]].amounts[CONSTRAINTS]++;
    for (size_t i = 0; i < run->times.places.count; i++) {
        PlaceTime place = run->times.places.items[i];
        uint32_t line = line_for(profile, &run->sources, place.location);
        profile->lines.items[line].amounts[FLATTENING] += (uint64_t)(place.seconds * MICROSECONDS);
    }
    profile->tally =
        (ConflictTally){lines, profile->lines.count, NEW_ARRAY(uint64_t, profile->lines.count)};
    return profile;
}

Profile *profile_begin(const Run *run) {
    Profile *profile = measure_flattening(run);
    note_recognition(profile, run);
    return profile;
}

static void profile_free(Profile *profile) {
    VEC_FREE(&profile->lines);
    VEC_FREE(&profile->recognised);
    pair_map_free(&profile->numbers);
    memory_free(profile->tally.line_of_origin);
    memory_free(profile->tally.conflicts);
    memory_free(profile);
}

const ConflictTally *profile_tally(const Profile *profile) {
    return &profile->tally;
}

static void append_line(Text *text, const Sources *sources, const Line *line) {
    text_append_format(text, "  %s:%u  ", source_at(sources, line->location.source)->name,
                       source_start(sources, line->location).line);
    append_quotation(text, sources, line->location);
    text_append(text, "\n");
}

static void append_watched(Text *text, const Sources *sources, const Profile *profile) {
    size_t count = 0;
    for (size_t i = 1; i < profile->lines.count; i++) {
        if (!profile->lines.items[i].is_watched) continue;
        if (count++ == 0)
            text_append(text, "Not understood, so the heuristics check each move against:\n");
        append_line(text, sources, &profile->lines.items[i]);
    }
    if (profile->is_objective_watched)
        text_append(text, "The objective is not understood in full, so each move evaluates it.\n");
}

static void append_ranking(Text *text, const Sources *sources, const Profile *profile,
                           Measure measure) {
    static const char *const HEADINGS[] = {"Variables made", "Constraints made",
                                           "Milliseconds of flattening", "Conflicts taken part in"};
    KeyedVec order = {0};
    for (uint32_t i = 1; i < profile->lines.count; i++) {
        uint64_t amount = profile->lines.items[i].amounts[measure];
        if (amount > 0) VEC_PUSH(&order, (Keyed){-(int64_t)amount, i});
    }
    sort_keyed(order.items, order.count);
    text_append_format(text, "%s:%s\n", HEADINGS[measure], order.count == 0 ? " none" : "");
    for (size_t i = 0; i < order.count && i < LINES_SHOWN; i++) {
        const Line *line = &profile->lines.items[order.items[i].index];
        bool is_time = measure == FLATTENING;
        text_append_format(text, "%10.*f", is_time ? 2 : 0,
                           (double)line->amounts[measure] / (is_time ? 1000 : 1));
        append_line(text, sources, line);
    }
    VEC_FREE(&order);
}

static void append_as_json(Text *text, const Sources *sources, const Profile *profile) {
    text_append(text, "{\"type\": \"profile\", \"lines\": [");
    for (size_t i = 1; i < profile->lines.count; i++) {
        const Line *line = &profile->lines.items[i];
        text_append(text, i > 1 ? ", {" : "{");
        append_place_as_json(text, sources, line->location);
        text_append_format(
            text,
            ", \"variables\": %" PRIu64 ", \"constraints\": %" PRIu64 ", \"microseconds\": %" PRIu64
            ", \"conflicts\": %" PRIu64 ", \"watched\": %s}",
            line->amounts[VARIABLES], line->amounts[CONSTRAINTS], line->amounts[FLATTENING],
            line->amounts[CONFLICTS], line->is_watched ? "true" : "false");
    }
    text_append(text, "], \"recognised\": ");
    json_append_string(text, profile->recognised.items);
    text_append_format(text, ", \"objectiveWatched\": %s}",
                       profile->is_objective_watched ? "true" : "false");
}

void report_profile(Run *run, Profile *profile) {
    Report *report = &run->reports[LAZULI_PROFILE];
    for (size_t i = 0; i < profile->lines.count; i++)
        profile->lines.items[i].amounts[CONFLICTS] = profile->tally.conflicts[i];
    for (Measure measure = 0; measure < MEASURE_TOTAL; measure++)
        append_ranking(&report->text, &run->sources, profile, measure);
    text_append_format(&report->text, "Recognised: %s.\n", profile->recognised.items);
    append_watched(&report->text, &run->sources, profile);
    append_as_json(&report->json, &run->sources, profile);
    profile_free(profile);
}

void report_timing(Run *run) {
    Report *report = &run->reports[LAZULI_TIMING];
    Profile *profile = measure_flattening(run);
    text_append(&report->json, "{\"type\": \"profiling\", \"entries\": [");
    for (size_t i = 1; i < profile->lines.count; i++) {
        const Line *line = &profile->lines.items[i];
        const char *file = source_at(&run->sources, line->location.source)->name;
        uint32_t number = source_start(&run->sources, line->location).line;
        uint64_t milliseconds = line->amounts[FLATTENING] / 1000;
        text_append(&report->json, i > 1 ? ", {\"filename\": " : "{\"filename\": ");
        json_append_string(&report->json, file);
        text_append_format(&report->json, ", \"line\": %u, \"time\": %" PRIu64 "}", number,
                           milliseconds);
        text_append(&report->text, "%%%mzn-stat: profiling=[");
        json_append_string(&report->text, file);
        text_append_format(&report->text, ",%u,%" PRIu64 "]\n", number, milliseconds);
    }
    text_append(&report->json, "]}");
    text_append(&report->text, "%%%mzn-stat-end\n");
    profile_free(profile);
}
