// List literals, which in a script that carries its data may be of any size.
#include "codegen/emit/emitter.h"

#include "codegen/unit/debug_info.h"
#include "runtime/values/list.h"

enum {
    LITERAL_BATCH = 32, // A long literal is appended in pieces, so that few of its values are live at once.
    TUPLE_LENGTH = 4,   // One this short is made inline, so that it need not be made at all.
};

typedef VECTOR(Operand) Operands;

static Operand emit_in_batches(Emitter *emitter, const Node *node) {
    Operand *batch = ARENA_ARRAY(emitter->unit->arena, Operand, node->children.count + 1);
    size_t count = 0; // The elements follow batch[0], which is the list once there is one.
    bool is_all_constant = true;
    for (size_t i = 0; i < node->children.count; i++) {
        batch[++count] = emit_without_bets(emitter, node_child(node, i));
        if (is_dead(batch[count])) {
            return dead;
        }
        is_all_constant &= is_constant(batch[count]);
        if (i + 1 < node->children.count && (count < LITERAL_BATCH || is_all_constant)) {
            continue;
        }
        emit_position(emitter, node->position);
        if (is_dead(batch[0])) {
            batch[0] = call_core(emitter, CORE_LIST_OF, batch + 1, count);
        } else {
            call_core(emitter, CORE_LIST_APPEND, batch, count + 1);
        }
        count = 0;
        is_all_constant = true;
    }
    return batch[0];
}

static bool is_container(const Node *node) {
    return node->kind == NODE_LIST || node->kind == NODE_RECORD;
}

static bool is_data(const Node *node) {
    for (size_t i = 0; is_container(node) && i < node->children.count; i++) {
        if (!is_data(node_child(node, i))) {
            return false;
        }
    }
    return is_container(node) || node->kind == NODE_TEXT ||
           (node->kind == NODE_CONSTANT && node->constant.tag != TAG_ABSENT);
}

static Operand opening_of(Unit *unit, const Node *container) {
    if (container->kind == NODE_RECORD) {
        return tagged(unit, T_NATIVE, unit_layout(unit, container->layout));
    }
    return (Operand){type_of_tags(T_ALL), constant_word(unit, TAG_ABSENT),
                     constant_integer(unit, (int64_t)container->children.count)};
}

// In the form that dispatch_table reads.
static void describe_data(Emitter *emitter, const Node *node, Operands *items) {
    Unit *unit = emitter->unit;
    VECTOR_PUSH(unit->arena, items,
                is_container(node) ? opening_of(unit, node) : emit_without_bets(emitter, node));
    for (size_t i = 0; i < node->children.count; i++) {
        describe_data(emitter, node_child(node, i), items);
    }
}

// A few records are better made inline.
static bool is_table(const Node *node) {
    size_t count = node->children.count;
    bool has_rows = count > LITERAL_BATCH ? is_container(node_child(node, 0))
                                          : count > 1 && node_child(node, 0)->kind == NODE_LIST;
    return has_rows && is_data(node);
}

bool list_is_short(const Node *node) {
    return node->children.count <= LITERAL_BATCH && !is_table(node);
}

static LLVMValueRef constant_byte(const Emitter *emitter, unsigned value) {
    return LLVMConstInt(emitter->types->byte, value, false);
}

// Does what list_of would. `kind` is the tag of them all; or null if their tags are known, and differ.
static Operand emit_tuple(Emitter *emitter, const Operand *elements, size_t count, LLVMValueRef kind) {
    LLVMValueRef list = emit_allocate(emitter, sizeof(List));
    LLVMValueRef items = emit_allocate(emitter, count * sizeof(Payload));
    for (size_t i = 0; i < count; i++) {
        store_payload(emitter, elements[i], items, (Field){i * sizeof(Payload), "element"}, MEMORY_ELEMENT);
    }
    if (!kind) {
        LLVMValueRef tags = emit_allocate(emitter, count);
        for (size_t i = 0; i < count; i++) {
            store_tag(emitter, constant_byte(emitter, tags_first(elements[i].type.tags)), tags,
                      (Field){i, "element", .part = "tag"}, MEMORY_LIST);
        }
        store(emitter, tags, list, FIELD(List, tags), MEMORY_LIST);
    }
    kind = kind ? LLVMBuildTrunc(emitter->builder, kind, emitter->types->byte, "")
                : constant_byte(emitter, LIST_MIXED);
    LLVMValueRef length = constant_word(emitter->unit, (int64_t)count);
    store_tag(emitter, kind, list, FIELD(List, kind), MEMORY_LIST);
    store(emitter, length, list, FIELD(List, length), MEMORY_LIST);
    store(emitter, length, list, FIELD(List, capacity), MEMORY_LIST);
    store(emitter, items, list, FIELD(List, items), MEMORY_LIST);
    return tagged(emitter->unit, T_LIST, list);
}

// Elements of unknown tags mostly turn out to have the same.
static Operand emit_tuple_if_alike(Emitter *emitter, const Operand *elements, size_t count) {
    Join join = {type_of_tags(T_LIST), "list"};
    LLVMBasicBlockRef mixed = new_block(emitter, "mixed");
    for (size_t i = 1; i < count; i++) {
        guard(emitter, compare(emitter, LLVMIntEQ, elements[i].tag, elements[0].tag), mixed);
    }
    join_add(emitter, &join, emit_tuple(emitter, elements, count, elements[0].tag));
    return join_finish(emitter, &join,
                       enter_block(emitter, mixed) ? call_core(emitter, CORE_LIST_OF, elements, count)
                                                   : dead);
}

Operand emit_short_list(Emitter *emitter, const Operand *elements, size_t count) {
    if (!emitter->unit->is_optimised || emitter->is_compact || count > TUPLE_LENGTH) {
        return call_core(emitter, count > 0 ? CORE_LIST_OF : CORE_NEW_LIST, elements, count);
    }
    if (count == 0) {
        return tagged(emitter->unit, T_LIST, emit_allocate(emitter, sizeof(List)));
    }
    Tags common = T_ALL;
    bool are_known = true;
    for (size_t i = 0; i < count; i++) {
        common &= elements[i].type.tags;
        are_known &= tags_are_single(elements[i].type.tags);
    }
    if (are_known) {
        return emit_tuple(emitter, elements, count, common ? elements[0].tag : NULL);
    }
    return common && emitter->unit->hot ? emit_tuple_if_alike(emitter, elements, count)
                                        : call_core(emitter, CORE_LIST_OF, elements, count);
}

Operand emit_long_list(Emitter *emitter, const Node *node) {
    if (!is_table(node)) {
        return emit_in_batches(emitter, node);
    }
    Operands items = {0};
    describe_data(emitter, node, &items);
    return call_core(emitter, CORE_LIST_TABLE, items.items, items.count);
}
