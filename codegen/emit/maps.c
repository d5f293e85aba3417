// Records, and the entries of maps under constant keys (see runtime/values/map.h).
//
// If only one layout of the program has the key, a test for that layout gives the value's address. Otherwise
// the site remembers the position at which it last found the key, and tests the key that is there now.
// Hot code may bet on the layouts or the position that its profile shows.
#include "codegen/emit/emitter.h"

#include "codegen/emit/explaining.h"
#include "runtime/values/map.h"

enum { LONGEST_GUESSED_KEY = 32 };

// One use of an entry.
typedef struct {
    LLVMValueRef map;
    Slice key;
    Operand value; // To store; dead for a load.
    Join found;    // With what was loaded.
    LLVMBasicBlockRef missing;
} Access;

static size_t record_offset(size_t position) {
    return sizeof(Map) + (position * sizeof(Value));
}

static Field record_entry(const RecordLayout *layout, size_t position) {
    return (Field){record_offset(position), "entry", layout->keys.items[position]};
}

Operand emit_record(Emitter *emitter, const RecordLayout *layout, const Operand *values) {
    Unit *unit = emitter->unit;
    size_t count = layout->keys.count;
    if (emitter->is_compact) {
        Operand arguments[1 + MAP_LARGEST_LAYOUT] = {address_operand(unit, unit_layout(unit, layout))};
        memcpy(arguments + 1, values, count * sizeof(Operand));
        return call_core(emitter, CORE_MAP_RECORD, arguments, 1 + count);
    }
    LLVMValueRef map = emit_allocate(emitter, record_offset(count));
    store(emitter, constant_word(unit, (int64_t)count), map, FIELD(Map, count), MEMORY_LIST);
    store(emitter, unit_layout(unit, layout), map, FIELD(Map, table), MEMORY_LIST);
    for (size_t i = 0; i < count; i++) {
        store_value(emitter, values[i], map, record_entry(layout, i), MEMORY_ELEMENT);
    }
    return tagged(unit, T_MAP, map);
}

static LLVMValueRef table_of(Emitter *emitter, LLVMValueRef map) {
    return load_pointer(emitter, map, FIELD(Map, table), MEMORY_LIST, "table");
}

static LLVMValueRef item_at(Emitter *emitter, LLVMValueRef array, size_t item_size, LLVMValueRef position) {
    LLVMTypeRef item = LLVMArrayType2(emitter->types->byte, item_size);
    return LLVMBuildInBoundsGEP2(emitter->builder, item, array, &position, 1, "");
}

static Operand use_value(Emitter *emitter, const Access *access, LLVMValueRef address) {
    if (is_dead(access->value)) {
        return load_value(emitter, access->found.type, address, AT_START, MEMORY_ELEMENT);
    }
    store_value(emitter, access->value, address, AT_START, MEMORY_ELEMENT);
    return nil_operand(emitter->unit);
}

// Goes on in a new block if the map has that layout.
static void branch_on_layout(Emitter *emitter, const Access *access, const RecordLayout *layout,
                             bool is_likely, LLVMBasicBlockRef other) {
    LLVMValueRef has_it =
        compare(emitter, LLVMIntEQ, table_of(emitter, access->map), unit_layout(emitter->unit, layout));
    if (is_likely) {
        guard(emitter, has_it, other);
        return;
    }
    LLVMBasicBlockRef record = new_block(emitter, "record");
    LLVMBuildCondBr(emitter->builder, has_it, record, other);
    enter_block(emitter, record);
}

static Operand use_in_record(Emitter *emitter, const Access *access, const RecordLayout *layout) {
    for (size_t position = 0; position < layout->keys.count; position++) {
        if (slice_equal(layout->keys.items[position], access->key)) {
            return use_value(emitter, access,
                             field_address(emitter, access->map, record_entry(layout, position)));
        }
    }
    LLVMBuildBr(emitter->builder, access->missing);
    return dead;
}

static Operand use_at(Emitter *emitter, const Access *access, LLVMValueRef position) {
    LLVMValueRef table = table_of(emitter, access->map);
    LLVMValueRef own = load_pointer(emitter, table, FIELD(MapTable, values), MEMORY_LIST, "values");
    LLVMValueRef values = LLVMBuildSelect(
        emitter->builder, LLVMBuildIsNull(emitter->builder, own, ""),
        field_address(emitter, access->map, (Field){record_offset(0), "entries"}), own, "values");
    if (!is_dead(access->value)) {
        // Only the runtime writes to a journal.
        LLVMValueRef journal = load_pointer(emitter, table, FIELD(MapTable, journal), MEMORY_LIST, "journal");
        guard(emitter, LLVMBuildIsNull(emitter->builder, journal, ""), access->missing);
        store(emitter, LLVMConstInt(emitter->types->byte, true, false), table, FIELD(MapTable, has_changed),
              MEMORY_SHARED_FLAG);
    }
    return use_value(emitter, access, item_at(emitter, values, sizeof(Value), position));
}

// The brief of a long text vouches only for its length.
static void guard_key_at(Emitter *emitter, const Access *access, LLVMValueRef position,
                         LLVMBasicBlockRef wrong) {
    const Types *types = emitter->types;
    LLVMValueRef table = table_of(emitter, access->map);
    LLVMValueRef used = load(emitter, types->word, table, FIELD(MapTable, used), MEMORY_LIST, "used");
    guard(emitter,
          compare(emitter, LLVMIntULT, position, LLVMBuildZExt(emitter->builder, used, types->integer, "")),
          wrong);
    LLVMValueRef stored =
        item_at(emitter, field_address(emitter, table, FIELD(MapTable, keys)), sizeof(MapKey), position);
    LLVMValueRef brief = load(emitter, types->integer, stored, FIELD(MapKey, brief), MEMORY_LIST, "brief");
    LLVMValueRef is_key = compare(emitter, LLVMIntEQ, brief, constant_brief(emitter->unit, access->key));
    explain_note(emitter->unit, is_key, "the number stands for the key \"%.*s\"", (int)access->key.length,
                 access->key.bytes);
    guard(emitter, is_key, wrong);
    if (access->key.length > KEY_LONGEST_SHORT_TEXT && !read_numeral(access->key, &(int64_t){0})) {
        LLVMValueRef text = load_pointer(emitter, stored, FIELD(MapKey, payload), MEMORY_LIST, "key");
        LLVMValueRef wanted = unit_text(emitter->unit, access->key);
        guard(emitter, equal_when_short(emitter, text, wanted, (int64_t)access->key.length).payload, wrong);
    }
}

// The guess is volatile, since map_locate counts as READS, and yet mends it.
static Operand guessed_position(Emitter *emitter, const Access *access, LLVMValueRef guess,
                                LLVMBasicBlockRef wrong) {
    LLVMValueRef last = load(emitter, emitter->types->word, guess, AT_START, MEMORY_SHARED_FLAG, "guess");
    LLVMSetVolatile(last, true);
    LLVMValueRef position = LLVMBuildZExt(emitter->builder, last, emitter->types->integer, "position");
    guard_key_at(emitter, access, position, wrong);
    return tagged(emitter->unit, T_INT, position);
}

static LLVMValueRef find_position(Emitter *emitter, const Access *access, bool guesses_inline) {
    Unit *unit = emitter->unit;
    LLVMValueRef guess = unit_private(unit, "guess", constant_word(unit, 0));
    Join join = {type_of_tags(T_INT), "position"};
    if (guesses_inline) {
        LLVMBasicBlockRef wrong = new_block(emitter, "search");
        join_add(emitter, &join, guessed_position(emitter, access, guess, wrong));
        enter_block(emitter, wrong);
    }
    Operand arguments[] = {tagged(unit, T_MAP, access->map),
                           tagged(unit, T_TEXT, unit_text(unit, access->key)), address_operand(unit, guess),
                           tagged(unit, T_INT, constant_brief(unit, access->key))};
    bool is_short = access->key.length <= KEY_LONGEST_SHORT_TEXT;
    Operand position = call_core(emitter, is_short ? CORE_MAP_LOCATE_SHORT : CORE_MAP_LOCATE, arguments,
                                 COUNT(arguments) - !is_short);
    guard(emitter, compare(emitter, LLVMIntNE, position.payload, constant_integer(unit, MAP_MISSING)),
          access->missing);
    return join_finish(emitter, &join, position).payload;
}

// The one layout that has the key, or null.
static const RecordLayout *sole_layout(const Emitter *emitter, Slice key) {
    const KeyHome *home = table_get_slice(&emitter->plan->tree->key_homes, key);
    return home && !home->has_others ? home->layout : NULL;
}

// `likely` may be null.
static Operand emit_access(Emitter *emitter, Access *access, const RecordLayout *likely) {
    if (likely) {
        LLVMBasicBlockRef other = new_block(emitter, "other_layout");
        branch_on_layout(emitter, access, likely, true, other);
        join_add(emitter, &access->found, use_in_record(emitter, access, likely));
        enter_block(emitter, other);
    }
    LLVMValueRef position =
        find_position(emitter, access, !likely && access->key.length <= LONGEST_GUESSED_KEY);
    return join_finish(emitter, &access->found, use_at(emitter, access, position));
}

// Primitives

static Operand emit_by_call(Emitter *emitter, const PrimitiveUse *use) {
    switch (use->rule->primitive) {
    case PRIM_MAP_GET:
        return fit(emitter, call_core(emitter, CORE_MAP_GET_OR_NIL, use->operands, 2), use->result);
    case PRIM_MAP_FIND: {
        Operand value = call_core(emitter, CORE_MAP_GET, use->operands, 2);
        decline_unless(emitter, use, has_tags(emitter, value, T_ANY));
        return fit(emitter, value, use->result);
    }
    case PRIM_MAP_GET_OR:
        return fit(emitter, call_core(emitter, CORE_MAP_GET_OR, use->operands, 3), use->result);
    case PRIM_MAP_HAS:
        return call_core(emitter, CORE_MAP_HAS, use->operands, 2);
    default:
        return call_core(emitter, CORE_MAP_SET, use->operands, 3);
    }
}

static Operand for_missing_key(Emitter *emitter, const PrimitiveUse *use) {
    switch (use->rule->primitive) {
    case PRIM_MAP_GET:
        return nil_operand(emitter->unit);
    case PRIM_MAP_GET_OR:
        return fit(emitter, use->operands[2], use->result);
    case PRIM_MAP_HAS:
        return truth_operand(emitter->unit, false);
    default:
        return emit_by_call(emitter, use);
    }
}

Operand emit_map_primitive(Emitter *emitter, const PrimitiveUse *use) {
    if (use->operands[0].type.tags == T_TEXT) {
        PrimitiveUse map_first = *use;
        map_first.operands = (Operand[]){use->operands[1], use->operands[0]};
        return emit_map_primitive(emitter, &map_first);
    }
    Primitive primitive = use->rule->primitive;
    Slice key = constant_text(use->operands[1].payload);
    if (emitter->is_compact || !key.bytes) {
        return emit_by_call(emitter, use);
    }
    bool declines = primitive == PRIM_MAP_FIND && use->declined;
    Access access = {use->operands[0].payload,
                     key,
                     primitive == PRIM_MAP_SET ? use->operands[2] : dead,
                     {primitive == PRIM_MAP_HAS ? type_of_tags(T_ALL) : use->result, "entry"},
                     declines ? use->declined : new_block(emitter, "missing")};
    Operand value = emit_access(emitter, &access, sole_layout(emitter, key));
    if (declines) {
        return value;
    }
    Join join = {use->result, "entry"};
    join_add(emitter, &join, primitive == PRIM_MAP_HAS ? truth_operand(emitter->unit, true) : value);
    enter_block(emitter, access.missing);
    return join_finish(emitter, &join, for_missing_key(emitter, use));
}

// Members

bool member_suggests_entry(const Emitter *emitter, const Member *member, Type receiver) {
    return member->entry == ENTRY_LIKELY || !(receiver.tags & T_OBJECT) ||
           table_get(&emitter->plan->tree->key_homes, member->name);
}

static Operand use_in_records(Emitter *emitter, Access *access, EntryPlace place, LLVMBasicBlockRef miss) {
    for (size_t i = 0; i < place.layouts.count; i++) {
        bool is_last = i + 1 == place.layouts.count && !place.may_be_empty;
        LLVMBasicBlockRef other = is_last ? miss : new_block(emitter, "other_layout");
        branch_on_layout(emitter, access, place.layouts.items[i], is_last, other);
        Operand value = use_in_record(emitter, access, place.layouts.items[i]);
        if (is_last) {
            return join_finish(emitter, &access->found, value);
        }
        join_add(emitter, &access->found, value);
        enter_block(emitter, other);
    }
    LLVMValueRef count =
        load(emitter, emitter->types->word, access->map, FIELD(Map, count), MEMORY_LIST, "count");
    guard(emitter, LLVMBuildIsNull(emitter->builder, count, ""), miss);
    LLVMBuildBr(emitter->builder, access->missing);
    return join_finish(emitter, &access->found, dead);
}

static Operand use_in_place(Emitter *emitter, Access *access, EntryPlace place, LLVMBasicBlockRef miss) {
    if (place.layouts.count > 0 || place.may_be_empty) {
        return use_in_records(emitter, access, place, miss);
    }
    if (place.has_position && access->key.length <= LONGEST_GUESSED_KEY) {
        LLVMValueRef position = constant_integer(emitter->unit, place.position);
        guard_key_at(emitter, access, position, miss);
        return use_at(emitter, access, position);
    }
    // Hot code would have been given layouts, if there were any to expect.
    return emit_access(emitter, access, emitter->unit->hot ? NULL : sole_layout(emitter, access->key));
}

static void guard_unset(Emitter *emitter, CoreData flag, const char *name, LLVMBasicBlockRef otherwise) {
    LLVMValueRef is_set = load(emitter, emitter->types->byte, unit_runtime_data(emitter->unit, flag),
                               AT_START, MEMORY_SHAPE, name);
    guard(emitter, LLVMBuildIsNull(emitter->builder, is_set, ""), otherwise);
}

static Operand lacking_entry(Emitter *emitter, const Member *member, LLVMValueRef map,
                             LLVMBasicBlockRef miss) {
    if (member->may_be_hooked) {
        guard_unset(emitter, DATA_MAP_HEIRS, "inherited", miss);
        LLVMValueRef attachment =
            load_pointer(emitter, map, FIELD(Map, attachment), MEMORY_LIST, "attachment");
        guard(emitter, LLVMBuildIsNull(emitter->builder, attachment, ""), miss);
    }
    return nil_operand(emitter->unit);
}

Operand reach_entry(Emitter *emitter, const Member *member, const Operand *operands, EntryPlace place,
                    LLVMBasicBlockRef miss) {
    if (member->may_be_hooked) {
        guard_unset(emitter, DATA_MAP_HOOKS, "hooked", miss);
    }
    bool stores = member->use == MEMBER_STORE;
    bool gives_nil = member->lack_is_nil && place.may_lack;
    Access access = {operands[0].payload,
                     slice_of(member->name),
                     stores ? operands[1] : dead,
                     {type_of_tags(stores ? T_NIL : T_ANY), member->name},
                     gives_nil ? new_block(emitter, "lacking") : miss};
    Operand value = use_in_place(emitter, &access, place, miss);
    if (!gives_nil) {
        return value;
    }
    Join join = {type_of_tags(T_ANY), member->name};
    join_add(emitter, &join, value);
    return join_finish(emitter, &join,
                       enter_block(emitter, access.missing) ? lacking_entry(emitter, member, access.map, miss)
                                                            : dead);
}
