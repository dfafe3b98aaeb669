#include "heuristics/reinsertion/plants/footprints.h"

static bool are_rivals(const Plant *plant, const Machine *machine, uint32_t seat, uint32_t other) {
    return plant->ways[machine->ways[seat]].operation !=
           plant->ways[machine->ways[other]].operation;
}

// Each takes as much as it can of the gaps after it, and then of what is left of those before it.
static void measure(const Plant *plant, const Machine *machine, Footprint *footprints) {
    for (uint32_t seat = 0; seat < machine->size; seat++)
        footprints[seat] = (Footprint){FACT_LIMIT, FACT_LIMIT, machine->ways[seat], 0, false};
    for (uint32_t seat = 0; seat < machine->size; seat++) {
        int64_t length = FACT_LIMIT;
        for (uint32_t later = 0; later < machine->size; later++) {
            if (are_rivals(plant, machine, seat, later))
                length = least(length, machine_gap(machine, seat, later));
        }
        footprints[seat].length = length == FACT_LIMIT ? 0 : (int32_t)length;
        for (uint32_t later = 0; later < machine->size; later++) {
            if (are_rivals(plant, machine, seat, later))
                footprints[later].lead = (int32_t)least(footprints[later].lead,
                                                        machine_gap(machine, seat, later) - length);
        }
    }
    for (Footprint *next = footprints; next < footprints + machine->size; next++) {
        if (next->lead == FACT_LIMIT) next->lead = 0;
        next->length += next->lead;
    }
}

// Kinds -------------------------------------------------------------------------------------------

static int32_t setup_between(const Machine *machine, const Footprint *footprints, uint32_t earlier,
                             uint32_t later) {
    return machine_gap(machine, earlier, later) -
           (footprints[earlier].length - footprints[earlier].lead) - footprints[later].lead;
}

static bool are_alike(const Machine *machine, const Footprint *footprints, uint32_t first,
                      uint32_t second) {
    for (uint32_t other = 0; other < machine->size; other++) {
        if (other != first && other != second &&
            (setup_between(machine, footprints, first, other) !=
                 setup_between(machine, footprints, second, other) ||
             setup_between(machine, footprints, other, first) !=
                 setup_between(machine, footprints, other, second)))
            return false;
    }
    return setup_between(machine, footprints, first, second) ==
           setup_between(machine, footprints, second, first);
}

static void find_kinds(const Machine *machine, Footprints *result, Arena *arena) {
    Footprint *footprints = result->footprints;
    uint32_t *examples = NEW_ARRAY(uint32_t, machine->size + 1);
    uint32_t count = 1;
    for (uint32_t seat = 0; seat < machine->size; seat++) {
        uint32_t kind = 1;
        while (kind < count && !are_alike(machine, footprints, examples[kind], seat)) kind++;
        if (kind == count) examples[count++] = seat;
        footprints[seat].kind = (uint16_t)kind;
    }
    result->kind_count = count;
    result->setups = ARENA_ARRAY(arena, int32_t, (size_t)count * count);
    for (uint32_t seat = 0; seat < machine->size; seat++) {
        for (uint32_t kind = 1; kind < count; kind++) {
            if (seat == examples[kind]) continue;
            int32_t setup = setup_between(machine, footprints, seat, examples[kind]);
            result->setups[footprints[seat].kind * count + kind] = setup;
            result->longest_setup = (int32_t)greatest(result->longest_setup, setup);
        }
    }
    memory_free(examples);
}

// Shifts ------------------------------------------------------------------------------------------

// One of the stretches between the way's closures, of which there is one more than of those.
static Range open_stretch(const Plant *plant, uint32_t way, uint32_t number) {
    const Window *closures = ADJACENCY_BEGIN(&plant->closures, way);
    Window window = plant->ways[way].window;
    return (Range){number == 0 ? window.lower : closures[number - 1].upper + 1,
                   number == ADJACENCY_DEGREE(&plant->closures, way) ? window.upper
                                                                     : closures[number].lower - 1};
}

// Times are doubled, so that two shifts with a short break between them do not touch.
static IntSet covered_by(const Plant *plant, Footprint footprint, Arena *arena) {
    Range *ranges =
        ARENA_ARRAY(arena, Range, ADJACENCY_DEGREE(&plant->closures, footprint.way) + 1);
    size_t count = 0;
    for (uint32_t i = 0; i <= ADJACENCY_DEGREE(&plant->closures, footprint.way); i++) {
        Range open = open_stretch(plant, footprint.way, i);
        Range covered = {2 * (open.lower - footprint.lead),
                         2 * (open.upper - footprint.lead + greatest(0, footprint.length))};
        if (open.lower > open.upper) continue;
        if (count > 0 && ranges[count - 1].upper >= covered.lower)
            covered.lower = ranges[--count].lower;
        ranges[count++] = covered;
    }
    return (IntSet){ranges, count};
}

static bool keeps_to_shifts(const Plant *plant, Footprint footprint, const Window *shifts) {
    for (const Window *closure = ADJACENCY_BEGIN(&plant->closures, footprint.way);
         closure < ADJACENCY_END(&plant->closures, footprint.way); closure++) {
        while ((int64_t)shifts->upper - footprint.length < closure->lower - footprint.lead)
            shifts++;
        if (shifts->lower <= closure->upper - footprint.lead) return false;
    }
    return true;
}

static void find_shifts(const Plant *plant, const Machine *machine, Footprints *result,
                        Arena *arena) {
    Arena scratch = {0};
    IntSet covered = {0};
    for (uint32_t seat = 0; seat < machine->size; seat++) {
        IntSet own = covered_by(plant, result->footprints[seat], &scratch);
        if (!int_set_is_subset(own, covered)) covered = int_set_union(&scratch, covered, own);
    }
    result->shifts = ARENA_ARRAY(arena, Window, covered.count + 1);
    for (size_t i = 0; i < covered.count; i++)
        result->shifts[i] = (Window){(int32_t)(covered.ranges[i].lower / 2),
                                     (int32_t)(covered.ranges[i].upper / 2)};
    result->shifts[covered.count] = (Window){INT32_MAX, INT32_MAX};
    arena_free(&scratch);
    for (Footprint *next = result->footprints; next < result->footprints + machine->size; next++) {
        next->keeps_to_shifts = keeps_to_shifts(plant, *next, result->shifts);
        result->longest_footprint = (int32_t)greatest(result->longest_footprint, next->length);
    }
}

Footprints footprints_new(const Plant *plant, const Machine *machine, Arena *arena) {
    Footprints result = {.footprints = ARENA_ARRAY(arena, Footprint, machine->size)};
    measure(plant, machine, result.footprints);
    find_kinds(machine, &result, arena);
    find_shifts(plant, machine, &result, arena);
    return result;
}
