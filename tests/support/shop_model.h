// One small shop, written as a flat model in each of the ways that people write shops.
#ifndef TESTS_SUPPORT_SHOP_MODEL_H
#define TESTS_SUPPORT_SHOP_MODEL_H

#include "model/model.h"

enum { MOST_OPERATIONS = 36, MOST_SHOP_MACHINES = 6 };

typedef struct {
    uint32_t job_count, job_length, machine_count;
    int64_t durations[MOST_OPERATIONS][MOST_SHOP_MACHINES]; // zero where it cannot run
    bool has_setups;                                        // only the pairwise styles state them
    int64_t horizon;
} ShopData;

typedef enum {
    STYLE_MACHINE_VARIABLES, // machine[a] = machine[b] -> a before b \/ b before a
    STYLE_PRESENCE_GUARDS,   // on[a, m] /\ on[b, m] -> a before b \/ b before a
    STYLE_UNIT_DEMANDS,      // a cumulative whose demands are the presences
    STYLE_OPTIONS,           // a disjunctive over options with starts of their own
    STYLE_TOTAL,
} ShopStyle;

// Fisher and Thompson's 6 by 6 job shop.
ShopData shop_data_ft06(void);
enum { FT06_OPTIMUM = 55 };
// Each operation can run on one machine, and on each further one with this probability.
ShopData shop_data_random(uint64_t seed, uint32_t job_count, uint32_t job_length, int64_t longest,
                          uint32_t flexible_percent);
int64_t shop_data_setup(const ShopData *data, uint32_t earlier, uint32_t later);

typedef struct {
    Model model;
    Operand starts[MOST_OPERATIONS], ends[MOST_OPERATIONS];
    Operand makespan; // the objective
} ShopModel;

void shop_model_init(ShopModel *shop, const ShopData *data, ShopStyle style);
// Minimises instead the sum of each job's number, from 1, times its lateness after `due`.
void shop_model_minimize_tardiness(ShopModel *shop, const ShopData *data, int64_t due);

#endif
