#include "model/structure/symmetry/graph.h"

#include "model/arguments.h"

enum { MOST_VALUES = 128, LARGEST_SIZE = 600000, WORK_PER_SIZE = 6 };

// Each colour starts from one of these, or from one more than the last plus a constraint's kind.
typedef enum {
    TAG_LITERAL,
    TAG_INTEGER,
    TAG_VALUE,
    TAG_TRUE,
    TAG_ROLE,
    TAG_ITEM,
    TAG_ANY,
    TAG_NONE,
    TAG_ALL,
    TAG_KIND,
} Tag;

#define NO_VERTEX UINT32_MAX

typedef struct {
    uint32_t vertex, first_value; // or NO_VERTEX
    bool is_number, is_listed;
} VariableVertices;

typedef struct {
    uint32_t from, to;
} Link;

typedef struct {
    ModelGraph *graph;
    const Model *model;
    VariableVertices *variables;
    VEC(Link) links;
    PairMap shades; // from a colour and a number to a colour
    PairMap groups; // from a constraint's vertex and a value to a vertex
    size_t size;
} Builder;

// Equal colours and numbers give the same colour, and all others a different one.
static uint32_t shade(Builder *builder, uint32_t colour, int64_t number) {
    builder->size++;
    uint32_t known = pair_map_get(&builder->shades, colour, number);
    if (known != PAIR_MAP_ABSENT) return known;
    uint32_t fresh = TAG_KIND + KIND_TOTAL + (uint32_t)builder->shades.count;
    pair_map_put(&builder->shades, colour, number, fresh);
    return fresh;
}

static uint32_t shade_by_set(Builder *builder, uint32_t colour, IntSet set) {
    colour = shade(builder, colour, (int64_t)set.count);
    for (size_t i = 0; i < set.count; i++)
        colour = shade(builder, shade(builder, colour, set.ranges[i].lower), set.ranges[i].upper);
    return colour;
}

static uint32_t add_vertex(Builder *builder, uint32_t colour) {
    VEC_PUSH(&builder->graph->colours, colour);
    return (uint32_t)builder->graph->colours.count - 1;
}

static void join(Builder *builder, uint32_t from, uint32_t to) {
    builder->size++;
    VEC_PUSH(&builder->links, (Link){from, to});
}

static uint32_t add_child(Builder *builder, uint32_t parent, uint32_t colour) {
    uint32_t child = add_vertex(builder, colour);
    join(builder, parent, child);
    return child;
}

// Variables ---------------------------------------------------------------------------------------

static uint32_t vertex_of(Builder *builder, Operand operand) {
    VariableVertices *known = &builder->variables[operand_variable(operand)];
    if (known->vertex == NO_VERTEX) {
        bool is_binary = model_is_binary(builder->model, operand);
        known->vertex = add_vertex(builder, is_binary ? TAG_LITERAL : TAG_INTEGER);
        if (is_binary) add_child(builder, known->vertex, TAG_LITERAL);
    }
    return known->vertex + operand_is_negated(operand);
}

static void join_number(Builder *builder, uint32_t vertex, Operand operand) {
    builder->variables[operand_variable(operand)].is_number = true;
    join(builder, vertex, vertex_of(builder, operand));
}

// A constant is only a shade of its role.
static void add_role(Builder *builder, uint32_t parent, uint32_t colour, Operand operand) {
    if (model_is_fixed(builder->model, operand)) {
        add_child(builder, parent,
                  shade(builder, shade(builder, colour, 1), model_lower(builder->model, operand)));
    } else {
        join_number(builder, add_child(builder, parent, shade(builder, colour, 0)), operand);
    }
}

static bool has_few_values(const Builder *builder, const Operand *operands, size_t count) {
    for (size_t i = 0; i < count; i++) {
        Wide width = (Wide)model_upper(builder->model, operands[i]) -
                     model_lower(builder->model, operands[i]);
        if (width >= MOST_VALUES) return false;
    }
    return true;
}

// Steps through the values of an operand that has few.
#define FOR_EACH_VALUE(value, model, operand)                                                 \
    for (int64_t value = model_lower(model, operand); (value) <= model_upper(model, operand); \
         (value)++)                                                                           \
        if (model_domain_contains(model, operand, value))

// A hole has a vertex too, which is joined to nothing.
static uint32_t value_vertex(Builder *builder, Operand operand, int64_t value) {
    const Model *model = builder->model;
    if (model_is_fixed(model, operand)) return add_vertex(builder, TAG_TRUE);
    if (model_is_binary(model, operand))
        return vertex_of(builder, value == 1 ? operand : operand_negate(operand));
    uint32_t integer = vertex_of(builder, operand);
    uint32_t *first = &builder->variables[operand_variable(operand)].first_value;
    int64_t lower = model_lower(model, operand);
    if (*first == NO_VERTEX) {
        *first = (uint32_t)builder->graph->colours.count;
        for (int64_t each = lower; each <= model_upper(model, operand); each++) {
            if (model_domain_contains(model, operand, each)) {
                add_child(builder, integer, TAG_VALUE);
            } else {
                add_vertex(builder, shade(builder, TAG_NONE, -1 - (int64_t)builder->size));
            }
        }
    }
    return *first + (uint32_t)(value - lower);
}

static void join_value(Builder *builder, uint32_t vertex, Operand operand, int64_t value) {
    if (model_domain_contains(builder->model, operand, value))
        join(builder, vertex, value_vertex(builder, operand, value));
}

// Constraints that read by value ------------------------------------------------------------------

static uint32_t add_relation(Builder *builder, const Constraint *constraint, uint32_t colour) {
    uint32_t vertex = add_vertex(builder, shade(builder, colour, constraint->reification));
    if (constraint->reification != REIFY_ALWAYS)
        add_role(builder, vertex, shade(builder, TAG_ROLE, -1), constraint->enforcer);
    return vertex;
}

static void add_row(Builder *builder, uint32_t relation, OperandSpan items, const int64_t *values) {
    if (!model_domains_contain(builder->model, items, values)) return;
    uint32_t row = add_child(builder, relation, TAG_ALL);
    for (uint32_t i = 0; i < items.count; i++) join_value(builder, row, items.at[i], values[i]);
}

static bool add_comparison(Builder *builder, const Constraint *constraint) {
    LinearArguments linear = linear_arguments(builder->model, constraint);
    bool has_constant = linear.terms.count == 1 && linear.coefficients.at[0] == 1;
    if (!(has_constant || compares_two(linear)) ||
        !has_few_values(builder, linear.terms.at, linear.terms.count))
        return false;
    uint32_t relation =
        add_relation(builder, constraint, constraint->kind == KIND_LINEAR_EQ ? TAG_ANY : TAG_NONE);
    if (has_constant) {
        join_value(builder, relation, linear.terms.at[0], linear.limit);
        return true;
    }
    FOR_EACH_VALUE (value, builder->model, linear.terms.at[0])
        add_row(builder, relation, linear.terms, (int64_t[]){value, value});
    return true;
}

static bool add_member(Builder *builder, const Constraint *constraint) {
    MemberArguments member = member_arguments(builder->model, constraint);
    if (!has_few_values(builder, &member.item, 1)) return false;
    uint32_t relation = add_relation(builder, constraint, TAG_ANY);
    FOR_EACH_VALUE (value, builder->model, member.item) {
        if (int_set_contains(member.set, value)) join_value(builder, relation, member.item, value);
    }
    return true;
}

static bool add_table(Builder *builder, const Constraint *constraint) {
    TableArguments table = table_arguments(builder->model, constraint);
    if (!has_few_values(builder, table.items.at, table.items.count)) return false;
    uint32_t relation = add_relation(builder, constraint, TAG_ANY);
    for (size_t i = 0; i < table.cells.count && builder->size < LARGEST_SIZE;
         i += table.items.count) {
        add_row(builder, relation, table.items, table.cells.at + i);
        builder->size++;
    }
    return true;
}

static bool add_all_different(Builder *builder, const Constraint *constraint) {
    AllDifferentArguments different = all_different_arguments(builder->model, constraint);
    if (!has_few_values(builder, different.items.at, different.items.count)) return false;
    uint32_t relation = add_relation(builder, constraint, TAG_KIND + KIND_ALL_DIFFERENT);
    for (uint32_t i = 0; i < different.items.count && builder->size < LARGEST_SIZE; i++) {
        FOR_EACH_VALUE (value, builder->model, different.items.at[i]) {
            if (int_set_contains(different.may_repeat, value)) continue;
            if (pair_map_get(&builder->groups, relation, value) == PAIR_MAP_ABSENT)
                pair_map_put(&builder->groups, relation, value,
                             add_child(builder, relation, TAG_KIND + KIND_AT_MOST_ONE));
            join_value(builder, pair_map_get(&builder->groups, relation, value),
                       different.items.at[i], value);
        }
    }
    return true;
}

static bool add_cardinality(Builder *builder, const Constraint *constraint) {
    CardinalityArguments cardinality = cardinality_arguments(builder->model, constraint);
    OperandSpan items = cardinality.items;
    if (!has_few_values(builder, items.at, items.count)) return false;
    for (uint32_t i = 0; i < cardinality.values.count && builder->size < LARGEST_SIZE; i++) {
        uint32_t count = add_vertex(builder, TAG_KIND + KIND_GLOBAL_CARDINALITY);
        add_role(builder, count, TAG_ROLE, cardinality.counts.at[i]);
        for (uint32_t j = 0; j < items.count; j++)
            join_value(builder, count, items.at[j], cardinality.values.at[i]);
        builder->size += items.count;
    }
    return true;
}

// Returns the vertex of a position at which the index may be, and else NO_VERTEX.
static uint32_t add_position(Builder *builder, uint32_t access, Operand index, Wide value) {
    if (wide_magnitude(value) > INTEGER_LIMIT ||
        !model_domain_contains(builder->model, index, (int64_t)value))
        return NO_VERTEX;
    uint32_t position = add_child(builder, access, TAG_ALL);
    join_value(builder, position, index, (int64_t)value);
    return position;
}

static bool add_element(Builder *builder, const Constraint *constraint) {
    ElementArguments element = element_arguments(builder->model, constraint);
    if (!has_few_values(builder, &element.index, 1)) return false;
    uint32_t access = add_vertex(builder, TAG_KIND + KIND_ELEMENT);
    add_role(builder, access, TAG_ROLE, element.result);
    for (uint32_t i = 0; i < element.items.count; i++) {
        uint32_t position = add_position(builder, access, element.index, (Wide)element.first + i);
        if (position != NO_VERTEX) add_role(builder, position, TAG_ITEM, element.items.at[i]);
    }
    builder->size += element.items.count;
    return true;
}

static bool add_lookup(Builder *builder, const Constraint *constraint) {
    ElementConstantArguments element = element_constant_arguments(builder->model, constraint);
    if (!has_few_values(builder, &element.index, 1)) return false;
    uint32_t access = add_vertex(builder, TAG_KIND + KIND_ELEMENT_CONSTANT);
    add_role(builder, access, TAG_ROLE, element.result);
    for (uint32_t i = 0; i < element.values.count; i++) {
        uint32_t position = add_position(builder, access, element.index, (Wide)element.first + i);
        if (position != NO_VERTEX)
            add_child(builder, position, shade(builder, TAG_VALUE, element.values.at[i]));
    }
    builder->size += element.values.count;
    return true;
}

// Each returns false, having added nothing, if the constraint is not of a form that it takes.
static bool (*const BY_VALUE[KIND_TOTAL])(Builder *, const Constraint *) = {
    [KIND_LINEAR_EQ] = add_comparison,
    [KIND_LINEAR_NE] = add_comparison,
    [KIND_MEMBER] = add_member,
    [KIND_TABLE] = add_table,
    [KIND_ALL_DIFFERENT] = add_all_different,
    [KIND_GLOBAL_CARDINALITY] = add_cardinality,
    [KIND_ELEMENT] = add_element,
    [KIND_ELEMENT_CONSTANT] = add_lookup};

// Any constraint ----------------------------------------------------------------------------------

// Whether its arrays are of one length, and may all be permuted alike.
static bool is_unordered(Kind kind) {
    return kind_is_logic(kind) || kind_is_linear(kind) || kind_takes(kind, SIGNATURE_EXTREME) ||
           kind_has(kind, TRAIT_OVERLAP) || kind == KIND_ALL_DIFFERENT || kind == KIND_COUNT;
}

static uint32_t colour_of(Builder *builder, Kind kind, const Argument *arguments) {
    uint32_t colour = shade(builder, TAG_KIND + kind, INT64_MIN);
    const char *types = kind_signature(kind);
    for (size_t i = 0; types[i]; i++) {
        if (types[i] == 'i') colour = shade(builder, colour, arguments[i].integer);
        if (types[i] == 'S') colour = shade_by_set(builder, colour, argument_as_set(arguments[i]));
        if (types[i] != 'I' || is_unordered(kind)) continue;
        colour = shade(builder, colour, arguments[i].count);
        for (uint32_t j = 0; j < arguments[i].count && builder->size < LARGEST_SIZE; j++)
            colour = shade(builder, colour, arguments[i].integers[j]);
    }
    return colour;
}

static bool is_operand_array(char type) {
    return type == 'V' || type == 'B';
}

// All that the arrays of an unordered constraint have at one position.
static void add_tuple(Builder *builder, uint32_t relation, Kind kind, const Argument *arguments,
                      uint32_t position) {
    if (kind_is_logic(kind) || kind_is_linear(kind)) {
        int64_t weight = kind_is_linear(kind) ? arguments[0].integers[position] : 1;
        Operand term = arguments[kind_is_linear(kind)].operands[position];
        if (weight == 1 && !model_is_fixed(builder->model, term)) {
            join_number(builder, relation, term);
        } else {
            add_role(builder, relation, shade(builder, TAG_ITEM, weight), term);
        }
        return;
    }
    uint32_t tuple = add_child(builder, relation, TAG_ITEM);
    const char *types = kind_signature(kind);
    for (int64_t i = 0; types[i]; i++) {
        if (is_operand_array(types[i]))
            add_role(builder, tuple, shade(builder, TAG_ROLE, i), arguments[i].operands[position]);
    }
}

static void add_constraint(Builder *builder, const Constraint *constraint) {
    Kind kind = constraint->kind;
    if (BY_VALUE[kind] && BY_VALUE[kind](builder, constraint)) return;
    Argument arguments[MOST_ARGUMENTS];
    uint32_t count = model_arguments(builder->model, constraint, arguments);
    uint32_t relation = add_relation(builder, constraint, colour_of(builder, kind, arguments));
    for (uint32_t i = 0; i < count; i++) {
        char type = kind_signature(kind)[i];
        uint32_t role = shade(builder, TAG_ROLE, i);
        if (type == 'v') add_role(builder, relation, role, arguments[i].operand);
        for (uint32_t j = 0;
             is_operand_array(type) && !is_unordered(kind) && j < arguments[i].count; j++)
            add_role(builder, relation, shade(builder, role, 2 + j), arguments[i].operands[j]);
    }
    for (uint32_t i = 0; is_unordered(kind) && i < arguments[0].count; i++)
        add_tuple(builder, relation, kind, arguments, i);
}

// The whole ---------------------------------------------------------------------------------------

static void list_point(Builder *builder, uint32_t vertex, Point point) {
    VEC_PUSH(&builder->graph->points, (PointVertex){vertex, point});
}

// Only now is it known whether an integer is read as a number, and so how it is to be coloured.
static void list_points(Builder *builder, uint32_t variable) {
    const Model *model = builder->model;
    VariableVertices *known = &builder->variables[variable];
    Operand operand = operand_of(variable);
    if (known->is_listed || known->vertex == NO_VERTEX) return;
    known->is_listed = true;
    uint32_t *colours = builder->graph->colours.items;
    if (model_is_binary(model, operand)) {
        list_point(builder, known->vertex, (Point){.operand = operand});
        list_point(builder, known->vertex + 1, (Point){.operand = operand_negate(operand)});
        return;
    }
    Range storage;
    if (known->is_number) {
        colours[known->vertex] =
            shade_by_set(builder, TAG_INTEGER, model_domain(model, operand, &storage));
        list_point(builder, known->vertex, (Point){.operand = operand});
    }
    if (known->first_value == NO_VERTEX) return;
    FOR_EACH_VALUE (value, model, operand) {
        uint32_t vertex = value_vertex(builder, operand, value);
        if (known->is_number) {
            colours[vertex] = shade(builder, shade(builder, TAG_VALUE, value), 0);
        } else {
            list_point(builder, vertex, (Point){operand, true, value});
        }
    }
}

static void list_annotated_points(Builder *builder, const SearchNode *node) {
    for (uint32_t i = 0; i < node->operand_count; i++)
        list_points(builder, operand_variable(node->operands[i]));
    for (uint32_t i = 0; i < node->child_count; i++)
        list_annotated_points(builder, &node->children[i]);
}

// Returns false if two vertices are joined twice, which a simple graph cannot show.
static bool connect(Builder *builder) {
    ModelGraph *graph = builder->graph;
    ADJACENCY_BUILD (&graph->neighbours, graph->colours.count, NULL) {
        for (size_t i = 0; i < builder->links.count; i++) {
            Link link = builder->links.items[i];
            ADJACENCY_ADD(&graph->neighbours, link.from, link.to);
            ADJACENCY_ADD(&graph->neighbours, link.to, link.from);
        }
    }
    bool is_simple = true;
    uint32_t *seen_from = NEW_ARRAY(uint32_t, graph->colours.count);
    for (uint32_t vertex = 0; vertex < graph->colours.count; vertex++) {
        IndexSpan neighbours = adjacent_to(&graph->neighbours, vertex);
        for (uint32_t i = 0; i < neighbours.count; i++) {
            is_simple &= seen_from[neighbours.at[i]] != vertex + 1;
            seen_from[neighbours.at[i]] = vertex + 1;
        }
    }
    memory_free(seen_from);
    return is_simple;
}

static bool describe(Builder *builder) {
    const Model *model = builder->model;
    for (size_t i = 0; i < model->variables.count; i++) {
        if (model->variables.items[i].type == VARIABLE_FLOAT) return false;
        builder->variables[i] = (VariableVertices){.vertex = NO_VERTEX, .first_value = NO_VERTEX};
    }
    for (size_t i = 0; i < model->constraints.count; i++) {
        const Constraint *constraint = &model->constraints.items[i];
        if (kind_is_float(constraint->kind)) return false;
        if (!constraint->implied) add_constraint(builder, constraint);
        if (builder->size >= LARGEST_SIZE) return false;
    }
    for (size_t i = 0; i < model->strategy.objectives.count; i++)
        add_role(builder, add_vertex(builder, shade(builder, TAG_ALL, (int64_t)i)), TAG_ROLE,
                 model->strategy.objectives.items[i].value);
    list_annotated_points(builder, &model->strategy.search);
    for (int is_introduced = 0; is_introduced < 2; is_introduced++) {
        for (uint32_t i = 0; i < model->variables.count; i++) {
            if (model->variables.items[i].introduced == is_introduced) list_points(builder, i);
        }
    }
    return connect(builder);
}

bool model_graph_build(ModelGraph *graph, const Model *model) {
    *graph = (ModelGraph){0};
    Builder builder = {graph, model,
                       .variables = NEW_ARRAY(VariableVertices, model->variables.count)};
    bool is_described = describe(&builder);
    graph->work = WORK_PER_SIZE * builder.size;
    memory_free(builder.variables);
    VEC_FREE(&builder.links);
    pair_map_free(&builder.shades);
    pair_map_free(&builder.groups);
    return is_described;
}

void model_graph_free(ModelGraph *graph) {
    VEC_FREE(&graph->colours);
    VEC_FREE(&graph->points);
    ADJACENCY_FREE(&graph->neighbours);
}
