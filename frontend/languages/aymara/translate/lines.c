// `e.linea`, and the line in the report of an uncaught exception.
//
// Both come from the exception's trace, so a throw costs no more. But a trace has the place of an expression,
// and they want the line where its statement begins. So a program that asks for lines has every node that
// lies on a later line moved to the start of its statement.
#include "frontend/languages/aymara/translate/translator.h"
#include "runtime/languages/aymara/errors.h"

void aymara_note_statement(Translator *translator, Node *node, Position start) {
    VECTOR_PUSH(translator->arena, &translator->statements, ((Statement){node, start}));
}

Node *aymara_note_origin(Translator *translator, Variable *thrown) {
    static const Routine keep_origin = ROUTINE(NO_THROW, void, aymara_keep_origin, const Thrown *);
    Tree *tree = translator->tree;
    Node *note = node_routine(tree, &keep_origin, NODES(node_read(tree, thrown)));
    nodes_add(tree, &translator->origin_notes, note);
    return note;
}

Typed aymara_line_of(Translator *translator, Node *exception) {
    static const Routine line = ROUTINE(READS, int64_t, aymara_exception_line, Value);
    aymara_note_addition(translator->addition, "'.linea'", translator->tree->position);
    translator->reads_lines = true;
    return aymara_plain(translator, node_routine(translator->tree, &line, NODES(exception)), KIND_NUMBER);
}

static void move_to_line(Node *node, Position start, bool *is_settled) {
    if (is_settled[node->number]) {
        return;
    }
    is_settled[node->number] = true;
    if (node->position.source != start.source || node->position.line != start.line) {
        node->position = start;
    }
    // A clause keeps its own line, for listings and debuggers: only the statements in it can raise an error.
    bool has_clause = node->kind == NODE_CATCH || node->kind == NODE_FINALLY;
    for (size_t i = 0; i < (has_clause ? 1 : node->children.count); i++) {
        move_to_line(node->children.items[i], start, is_settled);
    }
}

static void place_calls(Translator *translator) {
    const Tree *tree = translator->tree;
    Arena *scratch = arena_new();
    bool *is_settled = ARENA_ARRAY(scratch, bool, tree->node_count);
    // A statement was noted before those around it.
    for (size_t i = 0; i < translator->statements.count; i++) {
        move_to_line(translator->statements.items[i].node, translator->statements.items[i].start, is_settled);
    }
    arena_free(scratch);
    for (size_t i = 0; i < tree->procedures.count; i++) {
        tree->procedures.items[i]->position.column = AYMARA_ENTRY_COLUMN;
    }
}

void aymara_settle_lines(Translator *translator) {
    bool reports_lines = translator->edition->reports_lines;
    if (translator->reads_lines || reports_lines) {
        place_calls(translator);
    }
    // Unless the program throws it again, an uncaught exception still has its first trace.
    bool needs_origins = translator->reads_lines || (reports_lines && translator->throws_again);
    for (size_t i = 0; i < translator->origin_notes.count && !needs_origins; i++) {
        *translator->origin_notes.items[i] = *node_nil(translator->tree);
    }
}
