#include "heuristics/rows/master.h"

#include <string.h>

enum { PATIENCE = 30 }; // the steps for which a column without weight is kept

static const double CENTRE_SPEED = 0.3, OVERSTRIDE = 1.5;
static const double LEAST_WEIGHT = 1e-9;

void master_init(Master *master, const Rows *rows, const CostScales *scales, Arena *arena) {
    *master = (Master){rows, scales, .mixtures = ARENA_ARRAY(arena, Mixture, rows->rows.count),
                       .links = ARENA_ARRAY(arena, LinkState, rows->links.count),
                       .stiffness = scales->grain};
    for (size_t i = 0; i < rows->rows.count; i++)
        master->mixtures[i].shares = ARENA_ARRAY(arena, double, rows->rows.items[i].effect_count);
    master->prices = ARENA_ARRAY(arena, double, rows->most_effects);
    master->changes = ARENA_ARRAY(arena, double, rows->most_effects);
}

void master_free(Master *master) {
    for (size_t i = 0; i < master->rows->rows.count; i++) {
        VEC_FREE(&master->mixtures[i].columns);
        VEC_FREE(&master->mixtures[i].paths);
    }
    VEC_FREE(&master->pieces);
    VEC_FREE(&master->touched);
}

// Links -------------------------------------------------------------------------------------------

static void extend_hull(Master *master, size_t first, uint32_t link, int64_t total) {
    const Rows *rows = master->rows;
    double charge = link_charge(rows, master->scales, link, total);
    for (;; master->pieces.count--) {
        bool is_first = master->pieces.count == first;
        int64_t from = is_first ? 0 : (int64_t)VEC_LAST(&master->pieces).end;
        if (from == total) return;
        double slope =
            (charge - link_charge(rows, master->scales, link, from)) / (double)(total - from);
        if (!is_first && slope <= VEC_LAST(&master->pieces).slope) continue;
        VEC_PUSH(&master->pieces, (Piece){slope, (double)total});
        return;
    }
}

void master_shape_links(Master *master) {
    master->pieces.count = 0;
    for (uint32_t i = 0; i < master->rows->links.count; i++) {
        const Source *link = rows_link(master->rows, i);
        size_t first = master->pieces.count;
        extend_hull(master, first, i, link->lower);
        for (int64_t at = link->lower + 1; link->costs && at < link->upper; at++)
            extend_hull(master, first, i, at);
        extend_hull(master, first, i, link->upper);
        extend_hull(master, first, i, link->size - 1);
        VEC_LAST(&master->pieces).end = INFINITY;
    }
    const Piece *piece = master->pieces.items;
    for (uint32_t i = 0; i < master->rows->links.count; i++) {
        master->links[i].pieces = piece;
        master->links[i].softness = 1 / (master->scales->units[i] * master->scales->units[i]);
        while (isfinite(piece->end)) piece++;
        piece++;
    }
    master->work += 10 * master->pieces.count;
}

// The price leaves its centre in proportion to the total's distance from a corner of the hull.
static void reprice(const Master *master, LinkState *link) {
    double stiffness = master->stiffness * link->softness;
    for (const Piece *piece = link->pieces;; piece++) {
        double price = link->centre + stiffness * (link->total - piece->end);
        if (price > piece->slope && price > piece[1].slope) continue;
        link->price = price > piece->slope ? price : piece->slope;
        return;
    }
}

void master_move_centres(Master *master) {
    for (size_t i = 0; i < master->rows->links.count; i++) {
        LinkState *link = &master->links[i];
        link->centre += CENTRE_SPEED * (link->price - link->centre);
        reprice(master, link);
    }
    master->work += master->rows->links.count / 2;
}

// Rows --------------------------------------------------------------------------------------------

static uint32_t *path_of(const Master *master, uint32_t row, size_t column) {
    return master->mixtures[row].paths.items + column * master->rows->rows.items[row].length;
}

// Passes the columns' changes on to the effects and the links. Returns the curvature along them.
static double spread_changes(Master *master, uint32_t number) {
    const Row *row = &master->rows->rows.items[number];
    const Mixture *mixture = &master->mixtures[number];
    double *changes = master->changes;
    memset(changes, 0, row->effect_count * sizeof *changes);
    for (size_t i = 0; i < mixture->columns.count; i++) {
        double change = mixture->columns.items[i].change;
        const uint32_t *path = path_of(master, number, i);
        if (change == 0) continue;
        for (uint32_t layer = 0; layer < row->length; layer++) changes[path[layer]] += change;
        master->work += row->length / 10;
    }
    master->touched.count = 0;
    for (uint32_t i = 0; i < row->effect_count; i++) {
        if (fabs(changes[i]) < 1e-13) continue;
        const Load *load = row->loads + row->effects[i].first_load;
        for (const Load *end = load + row->effects[i].load_count; load < end; load++) {
            LinkState *link = &master->links[load->link];
            if (link->change == 0) VEC_PUSH(&master->touched, load->link);
            link->change += changes[i] * load->amount;
        }
    }
    double curvature = 0;
    for (size_t i = 0; i < master->touched.count; i++) {
        const LinkState *link = &master->links[master->touched.items[i]];
        curvature += link->softness * link->change * link->change;
    }
    master->work += row->effect_count / 4 + master->touched.count;
    return master->stiffness * curvature;
}

static void apply_changes(Master *master, uint32_t row, double part) {
    Mixture *mixture = &master->mixtures[row];
    for (size_t i = 0; i < mixture->columns.count; i++)
        mixture->columns.items[i].weight += part * mixture->columns.items[i].change;
    for (uint32_t i = 0; i < master->rows->rows.items[row].effect_count; i++)
        mixture->shares[i] += part * master->changes[i];
    for (size_t i = 0; i < master->touched.count; i++) {
        LinkState *link = &master->links[master->touched.items[i]];
        link->total += part * link->change;
        link->change = 0;
        reprice(master, link);
    }
}

static void drop_idle_columns(Master *master, uint32_t row, uint32_t patience) {
    Mixture *mixture = &master->mixtures[row];
    uint32_t length = master->rows->rows.items[row].length;
    for (size_t i = mixture->columns.count; i-- > 0;) {
        Column *column = &mixture->columns.items[i];
        column->idle = column->weight > LEAST_WEIGHT ? 0 : column->idle + 1;
        if (column->idle <= patience) continue;
        *column = VEC_POP(&mixture->columns);
        mixture->paths.count -= length;
        memmove(path_of(master, row, i), mixture->paths.items + mixture->paths.count,
                length * sizeof(uint32_t));
    }
}

void master_add_column(Master *master, uint32_t row, const uint32_t *path) {
    const Row *owner = &master->rows->rows.items[row];
    VEC_PUSH(&master->mixtures[row].columns, (Column){.cost = path_resource_cost(owner, path)});
    VEC_APPEND(&master->mixtures[row].paths, path, owner->length);
}

void master_reset_row(Master *master, uint32_t row, const uint32_t *path) {
    Mixture *mixture = &master->mixtures[row];
    master_add_column(master, row, path);
    for (size_t i = 0; i < mixture->columns.count; i++)
        mixture->columns.items[i].change = -mixture->columns.items[i].weight;
    VEC_LAST(&mixture->columns).change = 1;
    spread_changes(master, row);
    apply_changes(master, row, 1);
    drop_idle_columns(master, row, 0);
    mixture->stride = 1 / master->stiffness;
}

double master_price_row(Master *master, uint32_t row) {
    const Row *priced = &master->rows->rows.items[row];
    Mixture *mixture = &master->mixtures[row];
    for (uint32_t i = 0; i < priced->effect_count; i++) {
        const Effect *effect = &priced->effects[i];
        double price = effect->cost - master->pull * mixture->shares[i];
        const Load *load = priced->loads + effect->first_load;
        for (const Load *end = load + effect->load_count; load < end; load++)
            price += master->links[load->link].price * load->amount;
        master->prices[i] = price;
    }
    double cheapest = INFINITY;
    for (size_t i = 0; i < mixture->columns.count; i++) {
        Column *column = &mixture->columns.items[i];
        column->price = column->cost + path_price(priced, path_of(master, row, i), master->prices);
        if (column->price < cheapest) cheapest = column->price;
    }
    master->work +=
        4 + priced->effect_count / 4 + mixture->columns.count * (priced->length + 8) / 16;
    return cheapest;
}

// A step against the gradient, projected back onto weights that add up to 1 (Michelot, 1986).
static void project_step(Mixture *mixture, double cheapest) {
    Column *columns = mixture->columns.items;
    size_t count = mixture->columns.count;
    for (size_t i = 0; i < count; i++)
        columns[i].change = columns[i].weight - mixture->stride * (columns[i].price - cheapest);
    double level = -INFINITY;
    for (size_t before = count + 1;;) {
        double total = 0;
        size_t above = 0;
        for (size_t i = 0; i < count; i++) {
            total += columns[i].change > level ? columns[i].change : 0;
            above += columns[i].change > level;
        }
        if (above >= before || above == 0) break;
        before = above;
        level = (total - 1) / (double)above;
    }
    for (size_t i = 0; i < count; i++)
        columns[i].change = fmax(0, columns[i].change - level) - columns[i].weight;
}

void master_improve_row(Master *master, uint32_t row) {
    Mixture *mixture = &master->mixtures[row];
    if (mixture->columns.count == 1) return;
    double cheapest = master_price_row(master, row);
    project_step(mixture, cheapest);
    double descent = 0;
    double length = 0;
    for (size_t i = 0; i < mixture->columns.count; i++) {
        const Column *column = &mixture->columns.items[i];
        descent -= column->change * (column->price - cheapest);
        length += column->change * column->change;
    }
    master->work += 2 * mixture->columns.count;
    if (descent > 0 && length > LEAST_WEIGHT * LEAST_WEIGHT) {
        double curvature = fmax(spread_changes(master, row), length * master->stiffness);
        apply_changes(master, row, fmin(1, descent / curvature));
        mixture->stride = OVERSTRIDE * length / curvature;
    }
    drop_idle_columns(master, row, PATIENCE);
}

const uint32_t *master_leader(const Master *master, uint32_t row, double *weight) {
    const Mixture *mixture = &master->mixtures[row];
    size_t heaviest = 0;
    for (size_t i = 1; i < mixture->columns.count; i++) {
        if (mixture->columns.items[i].weight > mixture->columns.items[heaviest].weight)
            heaviest = i;
    }
    *weight = mixture->columns.items[heaviest].weight;
    return path_of(master, row, heaviest);
}
