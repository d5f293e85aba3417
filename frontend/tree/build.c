#include "frontend/tree/build.h"

#include "runtime/interface/dispatch.h"
#include "runtime/library/numbers/decimal.h"

#include <assert.h>
#include <string.h>

Tree *tree_new(Arena *arena, Position start) {
    Tree *tree = ARENA_NEW(arena, Tree);
    tree->arena = tree->node_arena = arena;
    tree_begin_entry(tree, start);
    return tree;
}

void tree_begin_entry(Tree *tree, Position start) {
    tree->position = start;
    tree->entry = tree_procedure(tree, "top_level");
    tree->entry->top_level = true;
    tree->procedure = tree->entry;
}

Position tree_at(Tree *tree, Position position) {
    Position old = tree->position;
    tree->position = position;
    return old;
}

Procedure *tree_enter(Tree *tree, Procedure *procedure) {
    Procedure *old = tree->procedure;
    tree->procedure = procedure;
    return old;
}

void nodes_add(Tree *tree, Nodes *nodes, Node *node) {
    VECTOR_PUSH(tree->node_arena, nodes, node);
}

Nodes nodes_joined(Tree *tree, Nodes first, Nodes second) {
    Nodes both = NO_NODES;
    nodes_add_all(tree, &both, first);
    nodes_add_all(tree, &both, second);
    return both;
}

void nodes_add_all(Tree *tree, Nodes *nodes, Nodes more) {
    for (size_t i = 0; i < more.count; i++) {
        nodes_add(tree, nodes, more.items[i]);
    }
}

Procedure *tree_procedure(Tree *tree, const char *name) {
    Procedure *procedure = ARENA_NEW(tree->arena, Procedure);
    *procedure = (Procedure){
        .name = name, .position = tree->position, .result = T_ALL, .index = (uint32_t)tree->procedures.count};
    VECTOR_PUSH(tree->arena, &tree->procedures, procedure);
    return procedure;
}

Procedure *tree_hidden_procedure(Tree *tree, const char *name) {
    Procedure *procedure = tree_procedure(tree, name);
    procedure->hidden = true;
    return procedure;
}

static Variable *new_variable(Tree *tree, Procedure *owner, const char *name, Tags tags) {
    assert(tags != 0);
    Variable *variable = ARENA_NEW(tree->arena, Variable);
    *variable = (Variable){name, tree->position, owner, tags, NULL, (uint32_t)tree->variables.count};
    VECTOR_PUSH(tree->arena, &tree->variables, variable);
    return variable;
}

Variable *tree_parameter(Tree *tree, Procedure *procedure, const char *name, Tags tags) {
    Variable *parameter = new_variable(tree, procedure, name, tags);
    VECTOR_PUSH(tree->arena, &procedure->parameters, parameter);
    return parameter;
}

Variable *tree_local(Tree *tree, const char *name, Tags tags) {
    return new_variable(tree, tree->procedure, name, tags);
}

Variable *tree_global(Tree *tree, const char *name, Tags tags, Node *initial) {
    assert(initial->kind == NODE_CONSTANT || initial->kind == NODE_TEXT);
    Variable *global = new_variable(tree, NULL, name, tags);
    global->initial = initial;
    return global;
}

Label *tree_label(Tree *tree, const char *name) {
    Label *label = ARENA_NEW(tree->arena, Label);
    *label = (Label){name, tree->label_count++};
    return label;
}

void tree_note_field(Tree *tree, Slice name, uint32_t slot) {
    FieldHome *home = table_get_slice(&tree->field_homes, name);
    if (!home) {
        home = ARENA_NEW(tree->arena, FieldHome);
        home->slot = slot;
        table_set_slice(tree->arena, &tree->field_homes, name, home);
    }
    home->slot_varies |= home->slot != slot;
}

Member *tree_member(Tree *tree, MemberUse use, const char *name, int32_t detail, const Routine *miss) {
    const char *key = arena_format(tree->arena, "%d %d %s %s", use, detail, miss->name, name);
    Member *member = table_get(&tree->members_by_key, key);
    if (!member) {
        member = ARENA_NEW(tree->arena, Member);
        *member = (Member){use, name, detail, *miss, .index = (uint32_t)tree->members.count};
        VECTOR_PUSH(tree->arena, &tree->members, member);
        table_set(tree->arena, &tree->members_by_key, key, member);
    }
    return member;
}

// Places `model` in the tree, at the current position, with a copy of `children`.
static Node *new_node(Tree *tree, Node model, Nodes children) {
    Node *node = arena_copy(tree->node_arena, &model, sizeof model);
    node->position = tree->position;
    node->number = tree->node_count++;
    if (children.count > 0) {
        size_t size = children.count * sizeof(Node *);
        node->children.items = (Node **)arena_copy(tree->node_arena, (void *)children.items, size);
        node->children.count = node->children.capacity = children.count;
    }
    for (size_t i = 0; i < children.count; i++) {
        assert(children.items[i] != NULL);
    }
    return node;
}

static Node *or_nil(Tree *tree, Node *node) {
    return node ? node : node_nil(tree);
}

Node *node_at(Node *node, Position position) {
    node->position = position;
    return node;
}

Node *node_again(Tree *tree, const Node *leaf) {
    assert(leaf->children.count == 0);
    return new_node(tree, *leaf, NO_NODES);
}

Nodes nodes_again(Tree *tree, Nodes leaves) {
    Nodes again = NO_NODES;
    for (size_t i = 0; i < leaves.count; i++) {
        nodes_add(tree, &again, node_again(tree, leaves.items[i]));
    }
    return again;
}

Node *node_constant(Tree *tree, Value value) {
    assert(value.tag == TAG_DECIMAL ? decimal_is_inline(value) : !value_is(value, T_POINTER));
    return new_node(tree, (Node){NODE_CONSTANT, .constant = value}, NO_NODES);
}

Node *node_absent(Tree *tree) {
    return node_constant(tree, value_absent());
}

Node *node_nil(Tree *tree) {
    return node_constant(tree, value_nil());
}

Node *node_bool(Tree *tree, bool truth) {
    return node_constant(tree, value_bool(truth));
}

Node *node_int(Tree *tree, int64_t integer) {
    return node_constant(tree, value_int(integer));
}

Node *node_float(Tree *tree, double real) {
    return node_constant(tree, value_float(real));
}

Node *node_text(Tree *tree, Slice text) {
    Slice copy = {arena_string(tree->arena, text), text.length};
    return new_node(tree, (Node){NODE_TEXT, .text = copy}, NO_NODES);
}

Node *node_string(Tree *tree, const char *text) {
    return node_text(tree, slice_of(text));
}

Node *node_list(Tree *tree, Nodes elements) {
    return new_node(tree, (Node){NODE_LIST}, elements);
}

Node *node_record(Tree *tree, const RecordLayout *layout, Nodes values) {
    return new_node(tree, (Node){NODE_RECORD, .layout = layout}, values);
}

Node *node_read(Tree *tree, Variable *variable) {
    variable->is_shared |= tree->procedure != tree->entry;
    return new_node(tree, (Node){NODE_READ, .variable = variable}, NO_NODES);
}

Node *node_declare(Tree *tree, Variable *local, Node *value) {
    assert(local->owner != NULL);
    return new_node(tree, (Node){NODE_DECLARE, .variable = local}, NODES(value));
}

Node *node_assign(Tree *tree, Variable *variable, Node *value) {
    variable->is_shared |= tree->procedure != tree->entry;
    return new_node(tree, (Node){NODE_ASSIGN, .variable = variable}, NODES(value));
}

Variable *nodes_add_temporary(Tree *tree, Nodes *steps, Node *value) {
    Variable *temporary = tree_local(tree, "", T_ALL);
    nodes_add(tree, steps, node_declare(tree, temporary, value));
    return temporary;
}

Nodes nodes_hold(Tree *tree, Nodes *steps, Nodes values) {
    Nodes reads = NO_NODES;
    for (size_t i = 0; i < values.count; i++) {
        nodes_add(tree, &reads, node_read(tree, nodes_add_temporary(tree, steps, values.items[i])));
    }
    return reads;
}

Node *node_hold(Tree *tree, Nodes *steps, Node *value) {
    bool is_constant = value->kind == NODE_CONSTANT || value->kind == NODE_TEXT;
    return is_constant ? value : node_read(tree, nodes_add_temporary(tree, steps, value));
}

Nodes nodes_prepend(Tree *tree, Node *first, Nodes rest) {
    return nodes_joined(tree, first ? NODES(first) : NO_NODES, rest);
}

Node *node_block(Tree *tree, Nodes steps) {
    return steps.count > 0 ? new_node(tree, (Node){NODE_BLOCK}, steps) : node_nil(tree);
}

Node *node_after(Tree *tree, Nodes *steps, Node *last) {
    if (steps->count == 0) {
        return last;
    }
    nodes_add(tree, steps, last);
    return node_block(tree, *steps);
}

Node *node_then(Tree *tree, Node *first, Node *second) {
    if (first && second) {
        return node_block(tree, NODES(first, second));
    }
    return first ? first : second;
}

Node *node_if(Tree *tree, Node *condition, Node *then, Node *otherwise) {
    return new_node(tree, (Node){NODE_IF}, NODES(condition, then, or_nil(tree, otherwise)));
}

Node *node_and(Tree *tree, Node *left, Node *right) {
    return node_if(tree, left, right, node_bool(tree, false));
}

Node *node_or(Tree *tree, Node *left, Node *right) {
    return node_if(tree, left, node_bool(tree, true), right);
}

Node *node_not(Tree *tree, Node *operand) {
    return node_if(tree, operand, node_bool(tree, false), node_bool(tree, true));
}

Node *node_is(Tree *tree, Node *value, Tags tags) {
    return new_node(tree, (Node){NODE_IS, tags}, NODES(value));
}

Node *node_assume(Tree *tree, Node *value, Tags tags) {
    return new_node(tree, (Node){NODE_ASSUME, tags}, NODES(value));
}

Node *node_holds(Tree *tree, Variable *variable, Tags tags) {
    return node_is(tree, node_read(tree, variable), tags);
}

Node *node_read_as(Tree *tree, Variable *variable, Tags tags) {
    return node_assume(tree, node_read(tree, variable), tags);
}

Node *node_require(Tree *tree, Node *value, Tags tags, Node *otherwise) {
    Nodes steps = NO_NODES;
    Variable *held = nodes_add_temporary(tree, &steps, value);
    Node *fits = node_holds(tree, held, tags);
    return node_after(tree, &steps, node_if(tree, fits, node_read(tree, held), otherwise));
}

Node *node_loop(Tree *tree, Node *body) {
    return new_node(tree, (Node){NODE_LOOP}, NODES(body));
}

Node *node_label(Tree *tree, Label *label, Node *body) {
    return new_node(tree, (Node){NODE_LABEL, .label = label}, NODES(body));
}

Node *node_exit(Tree *tree, Label *label, Node *value) {
    return new_node(tree, (Node){NODE_EXIT, .label = label}, NODES(or_nil(tree, value)));
}

Node *node_return(Tree *tree, Node *value) {
    return new_node(tree, (Node){NODE_RETURN}, NODES(or_nil(tree, value)));
}

Node *node_while(Tree *tree, LoopParts parts) {
    Label *done = parts.done ? parts.done : tree_label(tree, "done");
    Node *test = NULL;
    if (parts.condition) {
        Node *leaving = node_at(node_exit(tree, done, NULL), parts.condition->position);
        test = node_if(tree, parts.condition, node_nil(tree), leaving);
    }
    Nodes round = NO_NODES;
    if (test && !parts.tests_last) {
        nodes_add(tree, &round, test);
    }
    nodes_add(tree, &round, parts.next ? node_label(tree, parts.next, parts.body) : parts.body);
    if (parts.step) {
        nodes_add(tree, &round, parts.step);
    }
    if (test && parts.tests_last) {
        nodes_add(tree, &round, test);
    }
    return node_label(tree, done, node_loop(tree, node_block(tree, round)));
}

Node *node_throw(Tree *tree, Node *value) {
    return new_node(tree, (Node){NODE_THROW}, NODES(value));
}

Node *node_rethrow(Tree *tree, Node *thrown) {
    return new_node(tree, (Node){NODE_RETHROW}, NODES(thrown));
}

Node *node_catch(Tree *tree, Node *body, Variable *thrown, Node *handler) {
    return new_node(tree, (Node){NODE_CATCH, .variable = thrown}, NODES(body, handler));
}

Node *node_thrown_value(Tree *tree, Node *thrown) {
    return new_node(tree, (Node){NODE_THROWN_VALUE}, NODES(thrown));
}

Node *node_finally(Tree *tree, Node *body, Node *cleanup) {
    return new_node(tree, (Node){NODE_FINALLY}, NODES(body, cleanup));
}

static Node *test_clause(Tree *tree, Clause clause, Node *otherwise) {
    Node *choice = node_at(node_if(tree, clause.test, clause.body, otherwise), clause.body->position);
    choice->clause = clause.name;
    return choice;
}

Node *node_catch_clauses(Tree *tree, Node *body, Variable *thrown, const Clause *clauses, size_t count) {
    Position outer = tree_at(tree, clauses[count - 1].body->position);
    Node *handler = node_rethrow(tree, node_read(tree, thrown));
    tree_at(tree, outer);
    for (size_t i = count; i-- > 0;) {
        Clause clause = clauses[i];
        handler = clause.test ? test_clause(tree, clause, handler) : clause.body;
    }
    return node_catch(tree, body, thrown, handler);
}

Node *node_operation(Tree *tree, const Operation *operation, Nodes operands) {
    return new_node(tree, (Node){NODE_OPERATION, .operation = operation}, operands);
}

// The runtime names a function with a string constant, so most calls of it can share an operation.
Node *node_routine(Tree *tree, const Routine *routine, Nodes operands) {
    Operation **known = (Operation **)pointer_table_at(tree->arena, &tree->routine_calls, routine->name);
    if (!*known || memcmp(&(*known)->general, routine, sizeof *routine) != 0) {
        *known = arena_copy(tree->node_arena, &(Operation){routine->name, *routine}, sizeof(Operation));
    }
    return node_operation(tree, *known, operands);
}

void nodes_add_routine(Tree *tree, Nodes *steps, const Routine *routine, Nodes operands) {
    nodes_add(tree, steps, node_routine(tree, routine, operands));
}

Node *node_primitive(Tree *tree, Primitive primitive, Tags first, Tags second, Nodes operands) {
    uint32_t parts[] = {primitive, first, second};
    Slice key = {(const char *)parts, sizeof parts};
    Operation *operation = table_get_slice(&tree->primitives, key);
    if (!operation) {
        Case *cases = ARENA_ARRAY(tree->node_arena, Case, 2);
        cases[0] = (Case){{first ? first : T_ALL, second}, primitive};
        operation = arena_copy(tree->node_arena, &(Operation){"", .cases = cases}, sizeof *operation);
        key.bytes = arena_copy(tree->arena, parts, sizeof parts);
        table_set_slice(tree->arena, &tree->primitives, key, operation);
    }
    return node_operation(tree, operation, operands);
}

Node *node_call(Tree *tree, Procedure *procedure, Nodes arguments) {
    if (procedure->holder) {
        return node_assume(tree, node_apply_exactly(tree, node_read(tree, procedure->holder), arguments),
                           procedure->result);
    }
    return new_node(tree, (Node){NODE_CALL, .procedure = procedure}, arguments);
}

Node *node_closure(Tree *tree, Procedure *procedure) {
    return new_node(tree, (Node){NODE_CLOSURE, .procedure = procedure}, NO_NODES);
}

Node *node_function(Tree *tree, Procedure *procedure) {
    return new_node(tree, (Node){NODE_FUNCTION, .procedure = procedure}, NO_NODES);
}

Node *node_apply(Tree *tree, const Routine *binder, Node *callee, Nodes arguments) {
    return new_node(tree, (Node){NODE_APPLY, .binder = binder}, nodes_prepend(tree, callee, arguments));
}

Node *node_apply_exactly(Tree *tree, Node *function, Nodes arguments) {
    static const Routine binder = ROUTINE(RARE, Value, dispatch_enter, Value, Arguments);
    return node_apply(tree, &binder, function, arguments);
}

Node *node_new(Tree *tree, Node *class, uint32_t inline_slots) {
    return new_node(tree, (Node){NODE_NEW, .slot = inline_slots}, NODES(class));
}

Node *node_slot(Tree *tree, Node *object, uint32_t slot, Tags tags) {
    return new_node(tree, (Node){NODE_SLOT, tags, .slot = slot}, NODES(object));
}

Node *node_store_slot(Tree *tree, Node *object, uint32_t slot, Node *value) {
    return new_node(tree, (Node){NODE_STORE_SLOT, .slot = slot}, NODES(object, value));
}

Node *node_of_field(Node *access, const char *name) {
    access->field = name;
    return access;
}

Node *node_member(Tree *tree, Member *member, Node *receiver) {
    assert(member->use != MEMBER_STORE);
    return new_node(tree, (Node){NODE_MEMBER, .member = member}, NODES(receiver));
}

Node *node_store_member(Tree *tree, Member *member, Node *receiver, Node *value) {
    assert(member->use == MEMBER_STORE);
    return new_node(tree, (Node){NODE_MEMBER, .member = member}, NODES(receiver, value));
}
