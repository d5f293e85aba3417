// The ancestry, members and slots of objects and prototypes.
#include "frontend/languages/quetzal/translate/translator.h"

#include <string.h>

// Every object lists all its ancestors, so their number is bounded to keep that affordable.
enum { ANCESTOR_LIMIT = 255 };

static bool includes(ObjectTypes objects, const ObjectType *object) {
    for (size_t i = 0; i < objects.count; i++) {
        if (objects.items[i] == object) {
            return true;
        }
    }
    return false;
}

static void add_missing(Translator *translator, ObjectTypes *objects, ObjectTypes more) {
    for (size_t i = 0; i < more.count; i++) {
        if (!includes(*objects, more.items[i])) {
            VECTOR_PUSH(translator->arena, objects, more.items[i]);
        }
    }
}

bool quetzal_conforms(const ObjectType *object, const ObjectType *target) {
    return includes(target->is_prototype && object != target ? object->prototypes : object->lineage, target);
}

static Feature *find_feature_from(const ObjectType *object, size_t first, const char *name) {
    for (size_t i = first; i < object->lineage.count; i++) {
        Feature *feature = table_get(&object->lineage.items[i]->features, name);
        if (feature) {
            return feature;
        }
    }
    return NULL;
}

Feature *quetzal_find_feature(const ObjectType *object, const char *name) {
    return find_feature_from(object, 0, name);
}

Feature *quetzal_inherited_feature(const ObjectType *object, const char *name) {
    return find_feature_from(object, 1, name);
}

Callable *quetzal_find_constructor(const ObjectType *object, size_t argument_count) {
    for (size_t i = 0; i < object->constructors.count; i++) {
        if (object->constructors.items[i]->parameters.count == argument_count) {
            return object->constructors.items[i];
        }
    }
    return NULL;
}

ObjectType *quetzal_new_object(Translator *translator, Symbol *symbol, Syntax *syntax) {
    ObjectType *object = symbol->object = ARENA_NEW(translator->arena, ObjectType);
    *object = (ObjectType){symbol->name, syntax, symbol, {QUETZAL_OBJECT, .object = object}};
    object->is_prototype = syntax && syntax->kind == SYNTAX_PROTOTYPE;
    object->class = tree_global(translator->tree, symbol->name, T_CLASS | T_NIL, node_nil(translator->tree));
    VECTOR_PUSH(translator->arena, &object->lineage, object);
    return object;
}

static void declare_object(Translator *translator, ObjectType *object, size_t depth);

// Whether `parent` can be inherited from; it is then declared.
static bool accept_parent(Translator *translator, ObjectType *parent, const Syntax *name, size_t depth) {
    const char *objection = NULL;
    if (parent->is_prototype || parent->library) {
        objection = parent->library ? "it is built in" : "it is a prototype, which takes 'implementa'";
    } else if (parent->state == OBJECT_DECLARING) {
        objection = "the inheritance would form a cycle";
    } else if (depth < ANCESTOR_LIMIT) {
        declare_object(translator, parent, depth + 1);
    }
    if (!objection && (parent->state != OBJECT_DECLARED || parent->lineage.count > ANCESTOR_LIMIT)) {
        objection = "it has too many ancestors";
    }
    if (objection) {
        report_error(translator->compilation, name->token.position, "E0204", "cannot inherit from '%s': %s",
                     parent->name, objection);
    }
    return !objection;
}

static void declare_ancestry(Translator *translator, ObjectType *object, size_t depth) {
    const Syntax *parents = syntax_child(object->syntax, 1);
    for (size_t i = 0; i < parents->children.count; i++) {
        ObjectType *parent = quetzal_resolve_object(translator, parents->children.items[i]);
        if (parent && accept_parent(translator, parent, parents->children.items[i], depth)) {
            VECTOR_PUSH(translator->arena, &object->parents, parent);
            add_missing(translator, &object->lineage, parent->lineage);
            add_missing(translator, &object->prototypes, parent->prototypes);
        }
    }
}

static MemberName *add_member_name(Translator *translator, const char *name) {
    MemberName *uses = table_get(&translator->member_names, name);
    if (!uses) {
        uses = ARENA_NEW(translator->arena, MemberName);
        uses->is_dynamic = uses->is_read = translator->tree->open;
        table_set(translator->arena, &translator->member_names, name, uses);
    }
    return uses;
}

MemberName *quetzal_member_name(Translator *translator, const char *name) {
    return translator->tree->open ? add_member_name(translator, name)
                                  : table_get(&translator->member_names, name);
}

static Feature *add_feature(Translator *translator, ObjectType *object, Syntax *syntax, uint32_t flags) {
    const char *name = syntax_name(syntax);
    Feature *feature = ARENA_NEW(translator->arena, Feature);
    *feature = (Feature){name, syntax, object, flags};
    if (table_get(&object->features, name)) {
        report_error(translator->compilation, syntax->token.position, "E0202",
                     "'%s' is already a member of '%s'", name, object->name);
        return feature;
    }
    table_set(translator->arena, &object->features, name, feature);
    add_member_name(translator, name);
    tree_offer_member(translator->tree, name);
    return feature;
}

static void set_attribute_type(Translator *translator, Feature *attribute, const Type *type) {
    MemberName *uses = table_get(&translator->member_names, attribute->name);
    uses->may_hold_function |= (quetzal_tags(type) & T_FUNCTION) != 0;
    attribute->type = type;
}

static void declare_constructor(Translator *translator, ObjectType *object, Syntax *syntax) {
    Position position = syntax->token.position;
    if (strcmp(syntax_name(syntax), object->name) != 0 && !quetzal_spells(&syntax->token, "constructor")) {
        report_error(translator->compilation, position, "E0104",
                     "a method needs a result type; a constructor is named '%s'", object->name);
    }
    Callable *constructor = syntax->meaning = quetzal_declare_function(translator, syntax, object);
    if (quetzal_find_constructor(object, constructor->parameters.count)) {
        report_error(translator->compilation, position, "E0202",
                     "'%s' already has a constructor with this many parameters", object->name);
    }
    VECTOR_PUSH(translator->arena, &object->constructors, constructor);
}

static void declare_member(Translator *translator, ObjectType *object, Syntax *syntax) {
    if (!syntax_child(syntax, 0)) {
        declare_constructor(translator, object, syntax);
        return;
    }
    Feature *feature = add_feature(translator, object, syntax, syntax->flags);
    if (syntax->kind == SYNTAX_FUNCTION) {
        syntax->meaning = feature->method = quetzal_declare_function(translator, syntax, object);
        return;
    }
    syntax->meaning = feature;
    set_attribute_type(translator, feature, quetzal_resolve_value_type(translator, syntax_child(syntax, 0)));
    if ((feature->flags & FLAG_STATIC) && !object->is_prototype) {
        quetzal_member_name(translator, feature->name)->may_be_static = true;
        feature->global = quetzal_new_global(
            translator, arena_format(translator->arena, "%s.%s", object->name, feature->name), feature->type);
    }
}

typedef struct {
    Translator *translator;
    ObjectType *object;
} AttributeSearch;

// In a constructor, `ambiente.x = ...` declares an attribute that nothing else does.
static bool declare_implicit_attribute(Syntax *syntax, void *context) {
    const AttributeSearch *search = context;
    if (syntax->kind != SYNTAX_ASSIGN || syntax->token.kind != TOKEN_ASSIGN) {
        return true;
    }
    Syntax *target = syntax_child(syntax, 0);
    if (target->kind == SYNTAX_MEMBER &&
        quetzal_names_receiver(search->translator, syntax_child(target, 0)) &&
        !quetzal_find_feature(search->object, syntax_name(target))) {
        Feature *attribute = add_feature(search->translator, search->object, target, FLAG_MUTABLE);
        set_attribute_type(search->translator, attribute, quetzal_type(QUETZAL_DYNAMIC));
    }
    return true;
}

static bool has_slot(const Feature *feature) {
    return !feature->method && !(feature->flags & FLAG_STATIC);
}

static void declare_construction(Translator *translator, ObjectType *object) {
    for (size_t i = 0; i < object->constructors.count; i++) {
        syntax_walk(object->constructors.items[i]->syntax, declare_implicit_attribute,
                    &(AttributeSearch){translator, object});
    }
    for (size_t i = 0; i < object->parents.count && object->constructors.count == 0; i++) {
        object->constructors = object->parents.items[i]->constructors;
    }
    for (size_t i = 0; i < object->features.entries.count && !object->initialiser; i++) {
        if (has_slot(object->features.entries.items[i].value)) {
            object->initialiser = quetzal_new_callable(
                translator, arena_format(translator->arena, "%s.%s", object->name, object->name));
        }
    }
}

static void implement(Translator *translator, ObjectType *object, ObjectType *prototype) {
    add_missing(translator, &object->prototypes, prototype->lineage);
    for (size_t i = 0; i < prototype->features.entries.count; i++) {
        const Feature *wanted = prototype->features.entries.items[i].value;
        if (!(wanted->flags & FLAG_OPTIONAL) && !quetzal_find_feature(object, wanted->name)) {
            report_error(translator->compilation, object->syntax->token.position, "E0208",
                         "'%s' lacks '%s', which '%s' requires", object->name, wanted->name, prototype->name);
        }
    }
}

static void declare_prototypes(Translator *translator, ObjectType *object) {
    const Syntax *names = syntax_child(object->syntax, 2);
    for (size_t i = 0; i < names->children.count; i++) {
        ObjectType *prototype = quetzal_resolve_object(translator, names->children.items[i]);
        if (prototype && prototype->is_prototype) {
            declare_object(translator, prototype, 0);
            implement(translator, object, prototype);
        } else if (prototype) {
            report_error(translator->compilation, names->children.items[i]->token.position, "E0204",
                         "'%s' is not a prototype", prototype->name);
        }
    }
}

static void join_descendants(Translator *translator, ObjectType *object, ObjectTypes ancestors) {
    for (size_t i = 0; i < ancestors.count; i++) {
        VECTOR_PUSH(translator->arena, &ancestors.items[i]->descendants, object);
    }
}

static void declare_object(Translator *translator, ObjectType *object, size_t depth) {
    if (object->state != OBJECT_NAMED) {
        return;
    }
    object->state = OBJECT_DECLARING;
    if (!object->is_prototype) {
        declare_ancestry(translator, object, depth);
    }
    const Syntax *members = syntax_child(object->syntax, 0);
    for (size_t i = 0; i < members->children.count; i++) {
        declare_member(translator, object, members->children.items[i]);
    }
    if (!object->is_prototype) {
        declare_construction(translator, object);
        declare_prototypes(translator, object);
        join_descendants(translator, object, object->lineage);
        join_descendants(translator, object, object->prototypes);
    }
    object->state = OBJECT_DECLARED;
    VECTOR_PUSH(translator->arena, &translator->objects, object);
    object->number = (int32_t)translator->objects.count;
}

void quetzal_declare_object(Translator *translator, ObjectType *object) {
    declare_object(translator, object, 0);
}

static Feature *slot_owner(Feature *attribute) {
    while (attribute->sharer) {
        attribute = attribute->sharer;
    }
    return attribute;
}

static void share_slot(Translator *translator, const ObjectType *object, Feature *attribute, Feature *other) {
    if (!quetzal_types_equal(attribute->type, other->type)) {
        const Syntax *culprit = attribute->owner == object ? attribute->syntax : object->syntax;
        report_error(translator->compilation, culprit->token.position, "E0204",
                     "'%s' has one type in '%s' and another in '%s'", attribute->name, attribute->owner->name,
                     other->owner->name);
    }
    if (slot_owner(attribute) != slot_owner(other)) {
        slot_owner(attribute)->sharer = slot_owner(other);
    }
}

// The attributes of an instance, by name. Those of one name are made to share a slot.
static Table merge_attributes(Translator *translator, const ObjectType *object) {
    Table merged = {0};
    for (size_t i = 0; i < object->lineage.count && !object->is_prototype; i++) {
        const Table *features = &object->lineage.items[i]->features;
        for (size_t j = 0; j < features->entries.count; j++) {
            Feature *feature = features->entries.items[j].value;
            Feature *nearer = table_get(&merged, feature->name);
            if (has_slot(feature) && nearer) {
                share_slot(translator, object, nearer, feature);
            } else if (has_slot(feature)) {
                table_set(translator->arena, &merged, feature->name, feature);
            }
        }
    }
    return merged;
}

// Takes the first slot that is past all those taken in any of its holders. Single inheritance leaves no
// gaps; a second parent has one where the first keeps its attributes.
static void place_attribute(Feature *attribute) {
    Feature *owner = slot_owner(attribute);
    for (size_t i = 0; i < owner->holders.count; i++) {
        uint32_t taken = owner->holders.items[i]->slot_count;
        owner->slot = taken > owner->slot ? taken : owner->slot;
    }
    while (owner->holders.count > 0) {
        owner->holders.items[--owner->holders.count]->slot_count = owner->slot + 1;
    }
    attribute->slot = owner->slot;
}

static void lay_out_by_name(Translator *translator, ObjectType *object) {
    Table attributes = merge_attributes(translator, object);
    for (size_t i = 0; i < attributes.entries.count; i++) {
        Feature *attribute = attributes.entries.items[i].value;
        MemberName *name = quetzal_member_name(translator, attribute->name);
        name->slot = name->slot ? name->slot : ++translator->named_slots;
        attribute->slot = name->slot - 1;
        object->slot_count = name->slot > object->slot_count ? name->slot : object->slot_count;
    }
}

static void lay_out_together(Translator *translator) {
    ObjectTypes objects = translator->objects;
    Table *attributes = ARENA_ARRAY(translator->arena, Table, objects.count);
    for (size_t i = 0; i < objects.count; i++) {
        attributes[i] = merge_attributes(translator, objects.items[i]);
    }
    for (size_t i = 0; i < objects.count; i++) {
        for (size_t j = 0; j < attributes[i].entries.count; j++) {
            Feature *owner = slot_owner(attributes[i].entries.items[j].value);
            VECTOR_PUSH(translator->arena, &owner->holders, objects.items[i]);
        }
    }
    for (size_t i = 0; i < objects.count; i++) {
        for (size_t j = 0; j < attributes[i].entries.count; j++) {
            place_attribute(attributes[i].entries.items[j].value);
        }
    }
}

void quetzal_lay_out_objects(Translator *translator) {
    if (!translator->tree->open) {
        lay_out_together(translator);
        return;
    }
    for (size_t i = translator->first_object; i < translator->objects.count; i++) {
        lay_out_by_name(translator, translator->objects.items[i]);
    }
}

bool quetzal_same_signature(const Callable *left, const Callable *right) {
    if (left->parameters.count != right->parameters.count ||
        !quetzal_types_equal(left->result, right->result) ||
        (left->awaited && right->awaited && !quetzal_types_equal(left->awaited, right->awaited))) {
        return false;
    }
    for (size_t i = 0; i < left->parameters.count; i++) {
        if (!quetzal_types_equal(left->parameters.items[i]->type, right->parameters.items[i]->type)) {
            return false;
        }
    }
    return true;
}

static bool stands_for(const Feature *actual, const Feature *declared) {
    if (!actual->method != !declared->method || (actual->flags & FLAG_STATIC)) {
        return false;
    }
    return actual->method ? quetzal_same_signature(actual->method, declared->method)
                          : quetzal_types_equal(actual->type, declared->type);
}

const Dispatch *quetzal_dispatch(Translator *translator, ObjectType *object, const Feature *feature) {
    Dispatch *dispatch = table_get(&object->dispatches, feature->name);
    if (dispatch) {
        return dispatch;
    }
    dispatch =
        arena_copy(translator->arena, &(Dispatch){.uniform = !translator->tree->open, .complete = true},
                   sizeof(Dispatch));
    table_set(translator->arena, &object->dispatches, feature->name, dispatch);
    size_t search = ++translator->search_count;
    for (size_t i = 0; i < object->descendants.count; i++) {
        const Feature *actual = quetzal_find_feature(object->descendants.items[i], feature->name);
        dispatch->complete &= actual != NULL;
        dispatch->uniform &= !actual || stands_for(actual, feature);
        if (actual && actual->method && actual->method->last_search != search) {
            actual->method->last_search = search;
            VECTOR_PUSH(translator->arena, &dispatch->targets, actual->method);
        }
    }
    return dispatch;
}

void quetzal_check_access(Translator *translator, const Feature *feature, Position position) {
    if ((feature->flags & FLAG_PRIVATE) &&
        !(translator->at.object && quetzal_conforms(translator->at.object, feature->owner))) {
        report_error(translator->compilation, position, "E0207", "'%s' is private to '%s'", feature->name,
                     feature->owner->name);
    }
}

Node *quetzal_instance_test(Translator *translator, Variable *value, const ObjectType *object) {
    Tree *tree = translator->tree;
    Node *descends = node_primitive(tree, PRIM_IS_INSTANCE, T_OBJECT, T_CLASS,
                                    NODES(node_read(tree, value), quetzal_class_of(translator, object)));
    return node_and(tree, node_holds(tree, value, T_OBJECT), descends);
}

Node *quetzal_class_of(Translator *translator, const ObjectType *object) {
    return node_read_as(translator->tree, object->class, T_CLASS);
}
