#include "tests/support/shop_model.h"

#include "base/arithmetic.h"
#include "base/random.h"
#include "model/post.h"

ShopData shop_data_ft06(void) {
    static const char MACHINES[] = "201354124503235014102345214503135042";
    static const int64_t DURATIONS[] = {1, 3, 6, 7, 3, 6, 8, 5, 10, 10, 10, 4, 5, 4, 8, 9,  1, 7,
                                        5, 5, 5, 3, 8, 9, 9, 3, 5,  4,  3,  1, 3, 3, 9, 10, 4, 1};
    ShopData data = {.job_count = 6, .job_length = 6, .machine_count = 6, .horizon = 200};
    for (size_t i = 0; i < COUNT_OF(DURATIONS); i++)
        data.durations[i][MACHINES[i] - '0'] = DURATIONS[i];
    return data;
}

ShopData shop_data_random(uint64_t seed, uint32_t job_count, uint32_t job_length, int64_t longest,
                          uint32_t flexible_percent) {
    Random random = random_seeded(seed);
    ShopData data = {
        .job_count = job_count, .job_length = job_length, .machine_count = job_length + 1};
    for (uint32_t i = 0; i < job_count * job_length; i++) {
        do {
            data.durations[i][random_below(&random, data.machine_count)] =
                random_between(&random, 1, longest);
        } while (random_percent(&random, flexible_percent));
        data.horizon += 2 * longest;
    }
    return data;
}

int64_t shop_data_setup(const ShopData *data, uint32_t earlier, uint32_t later) {
    return data->has_setups && earlier < later;
}

typedef struct {
    const ShopData *data;
    ShopModel *shop;
    Model *model;
    uint32_t count;
    Operand machines[MOST_OPERATIONS], presences[MOST_OPERATIONS][MOST_SHOP_MACHINES];
} Writer;

static Operand choose_by_variable(Writer *writer, uint32_t operation, IntSet durations) {
    Model *model = writer->model;
    const int64_t *row = writer->data->durations[operation];
    Operand machine = model_new_integer(model, 0, writer->data->machine_count - 1);
    for (uint32_t i = 0; i < writer->data->machine_count; i++) {
        if (row[i] == 0) model_remove_value(model, machine, i);
    }
    Operand duration = model_new_integer_in(model, durations);
    Argument arguments[] = {argument_operand(machine), argument_integer(0),
                            argument_integers(row, writer->data->machine_count),
                            argument_operand(duration)};
    model_add(model, KIND_ELEMENT_CONSTANT, arguments);
    writer->machines[operation] = machine;
    return duration;
}

static Operand choose_by_presence(Writer *writer, uint32_t operation, IntSet durations,
                                  bool flexible) {
    Model *model = writer->model;
    Operand duration = model_new_integer_in(model, durations);
    WeightedOperand terms[MOST_SHOP_MACHINES];
    size_t count = 0;
    for (uint32_t i = 0; i < writer->data->machine_count; i++) {
        int64_t length = writer->data->durations[operation][i];
        if (length == 0) continue;
        Operand presence = flexible ? model_new_boolean(model) : OPERAND_TRUE;
        MODEL_LINEAR(model, KIND_LINEAR_EQ, length, presence, {1, duration});
        writer->presences[operation][i] = presence;
        terms[count++] = (WeightedOperand){1, presence};
    }
    model_post_linear(model, KIND_LINEAR_EQ, terms, count, 1, OPERAND_TRUE);
    return duration;
}

static void add_operation(Writer *writer, uint32_t operation, ShopStyle style) {
    Model *model = writer->model;
    int64_t lengths[MOST_SHOP_MACHINES];
    size_t count = 0;
    for (uint32_t i = 0; i < writer->data->machine_count; i++) {
        if (writer->data->durations[operation][i] > 0)
            lengths[count++] = writer->data->durations[operation][i];
    }
    IntSet durations = int_set_of_values(&model->arena, lengths, count);
    Operand duration = style == STYLE_MACHINE_VARIABLES
                           ? choose_by_variable(writer, operation, durations)
                           : choose_by_presence(writer, operation, durations, count > 1);
    Operand start = writer->shop->starts[operation] =
        model_new_integer(model, 0, writer->data->horizon);
    Operand end = writer->shop->ends[operation] =
        model_new_integer(model, 0, writer->data->horizon);
    MODEL_LINEAR(model, KIND_LINEAR_EQ, 0, OPERAND_TRUE, {1, start}, {1, duration}, {-1, end});
    if (operation % writer->data->job_length == 0) return;
    model_post_difference(model, KIND_LINEAR_LE, writer->shop->ends[operation - 1], start, 0,
                          OPERAND_TRUE);
}

static Operand new_order(Writer *writer, uint32_t earlier, uint32_t later) {
    Operand order = model_new_boolean(writer->model);
    model_post_difference(writer->model, KIND_LINEAR_LE, writer->shop->ends[earlier],
                          writer->shop->starts[later],
                          -shop_data_setup(writer->data, earlier, later), order);
    return order;
}

// As a compiler does, it folds the machines that are fixed.
static Operand new_apart(Writer *writer, Operand left, Operand right) {
    Model *model = writer->model;
    if (model_is_fixed(model, left) && model_is_fixed(model, right)) return OPERAND_FALSE;
    Operand apart = model_new_boolean(model);
    if (model_is_fixed(model, left)) {
        MODEL_LINEAR(model, KIND_LINEAR_NE, model_lower(model, left), apart, {1, right});
    } else if (model_is_fixed(model, right)) {
        MODEL_LINEAR(model, KIND_LINEAR_NE, model_lower(model, right), apart, {1, left});
    } else {
        model_post_difference(model, KIND_LINEAR_NE, left, right, 0, apart);
    }
    return apart;
}

static void separate(Writer *writer, uint32_t one, uint32_t other, ShopStyle style) {
    const ShopData *data = writer->data;
    if (one / data->job_length == other / data->job_length) return;
    for (uint32_t i = 0; i < data->machine_count; i++) {
        if (data->durations[one][i] == 0 || data->durations[other][i] == 0) continue;
        Operand forth = new_order(writer, one, other);
        Operand back = new_order(writer, other, one);
        if (style == STYLE_MACHINE_VARIABLES) {
            MODEL_CLAUSE(writer->model, forth, back,
                         new_apart(writer, writer->machines[one], writer->machines[other]));
            return;
        }
        MODEL_CLAUSE(writer->model, operand_negate(writer->presences[other][i]), forth, back,
                     operand_negate(writer->presences[one][i]));
    }
}

static void add_machine(Writer *writer, uint32_t machine, ShopStyle style) {
    Model *model = writer->model;
    Operand starts[MOST_OPERATIONS];
    Operand durations[MOST_OPERATIONS];
    Operand presences[MOST_OPERATIONS];
    Operand always[MOST_OPERATIONS] = {0};
    size_t count = 0;
    for (uint32_t i = 0; i < writer->count; i++) {
        if (writer->data->durations[i][machine] == 0) continue;
        starts[count] = writer->shop->starts[i];
        presences[count] = writer->presences[i][machine];
        if (style == STYLE_OPTIONS && !model_is_fixed(model, presences[count])) {
            starts[count] = model_new_integer(model, 0, writer->data->horizon);
            model_post_difference(model, KIND_LINEAR_EQ, starts[count], writer->shop->starts[i], 0,
                                  presences[count]);
        }
        durations[count++] = model_constant(model, writer->data->durations[i][machine]);
    }
    bool options = style == STYLE_OPTIONS;
    Argument arguments[] = {argument_operands(starts, count), argument_operands(durations, count),
                            argument_operands(presences, count),
                            options ? argument_integer(0) : argument_operands(always, count),
                            argument_operand(OPERAND_TRUE)};
    model_add(model, options ? KIND_DISJUNCTIVE : KIND_CUMULATIVE, arguments);
}

static Operand new_maximum(Model *model, const Operand *items, size_t count, int64_t upper) {
    Operand maximum = model_new_integer(model, 0, upper);
    model_add(model, KIND_MAXIMUM,
              (Argument[]){argument_operands(items, count), argument_operand(maximum)});
    return maximum;
}

void shop_model_init(ShopModel *shop, const ShopData *data, ShopStyle style) {
    model_init(&shop->model);
    Writer writer = {.data = data,
                     .shop = shop,
                     .model = &shop->model,
                     .count = data->job_count * data->job_length};
    for (uint32_t i = 0; i < writer.count; i++) add_operation(&writer, i, style);
    bool pairwise = style <= STYLE_PRESENCE_GUARDS;
    for (uint32_t i = 0; pairwise && i < writer.count; i++) {
        for (uint32_t k = i + 1; k < writer.count; k++) separate(&writer, i, k, style);
    }
    for (uint32_t i = 0; !pairwise && i < data->machine_count; i++) add_machine(&writer, i, style);
    shop->makespan = new_maximum(&shop->model, shop->ends, writer.count, data->horizon);
    VEC_PUSH(&shop->model.strategy.objectives, (Objective){shop->makespan, false});
}

void shop_model_minimize_tardiness(ShopModel *shop, const ShopData *data, int64_t due) {
    Model *model = &shop->model;
    Operand total = model_new_integer(model, 0, data->horizon * data->job_count * data->job_count);
    WeightedOperand terms[MOST_OPERATIONS + 1] = {{-1, total}};
    for (uint32_t job = 1; job <= data->job_count; job++) {
        Operand items[] = {model_constant(model, 0), model_new_integer(model, -due, data->horizon)};
        model_post_difference(model, KIND_LINEAR_EQ, shop->ends[job * data->job_length - 1],
                              items[1], due, OPERAND_TRUE);
        terms[job] = (WeightedOperand){job, new_maximum(model, items, 2, data->horizon)};
    }
    model_post_linear(model, KIND_LINEAR_EQ, terms, data->job_count + 1, 0, OPERAND_TRUE);
    model->strategy.objectives.items[0].value = total;
}
