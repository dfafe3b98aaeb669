#include "prover/rows.h"

static uint32_t derive_row(RowProofs *rows, const Row *row, bool is_negated) {
    const Relaxation *relaxation = rows->relaxation;
    const Entry *entries = program_entries(&relaxation->lp.program, row);
    Term *terms = NEW_ARRAY(Term, row->count);
    for (uint32_t i = 0; i < row->count; i++) {
        Side side = relaxation->columns.sides.items[entries[i].column];
        terms[i] = (Term){magnitude(entries[i].coefficient),
                          (entries[i].coefficient < 0) != is_negated ? side_opposite(side) : side};
    }
    uint32_t definition =
        lexicon_define(rows->lexicon, terms, row->count, is_negated ? -row->limit : row->limit);
    memory_free(terms);
    Source source = rows->lowering->sources.items[row->origin];
    return definition != NO_CONSTRAINT &&
                   derive_inequality(rows->lexicon->logger, definition, source)
               ? definition
               : NO_CONSTRAINT;
}

static ScaledPart summand_of(RowProofs *rows, Multiple multiple) {
    const LinearProgram *program = &rows->relaxation->lp.program;
    bool is_negated = multiple.multiplier < 0;
    VEC_RESIZE(&rows->definitions, 2 * program->rows.count);
    uint32_t *known = &rows->definitions.items[2 * multiple.row + is_negated];
    if (*known == 0) *known = derive_row(rows, &program->rows.items[multiple.row], is_negated) + 1;
    return (ScaledPart){magnitude(multiple.multiplier), *known - 1, 0};
}

bool row_proofs_explain(RowProofs *rows, Cause cause, ScaledPartVec *summands) {
    if (!rows->relaxation || cause.source != rows->relaxation->base.number) return false;
    const Proofs *proofs = &rows->relaxation->proofs;
    Proof proof = proofs->proofs.items[proofs->inferences.items[cause.detail].proof];
    summands->count = 0;
    for (uint32_t i = 0; i < proof.multiple_count; i++) {
        ScaledPart summand = summand_of(rows, proofs->multiples.items[proof.first_multiple + i]);
        VEC_PUSH(summands, summand);
    }
    return true;
}

void row_proofs_free(RowProofs *rows) {
    VEC_FREE(&rows->definitions);
}
