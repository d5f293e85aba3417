// Hazards: the nodes that raise the language's own errors, and what to call each in a warning.
//
// A front end only names and words them. Inference then says which of them fail whenever they are reached
// (codegen/analysis/warnings.h). Most are named by their routine, so the translation need not know of them:
//
//     {SYMBOL(sample_subtract), {"cannot take {type 1} from {type 0}"}}
//
// Tree.hazards is null unless warnings are sought. Only NODE_HAZARD and node_failed_import may be used then.
#pragma once

#include "frontend/tree/tree.h"

// What a node asks of its first operand, beyond its tag.
typedef enum {
    SEEKS_NOTHING,
    SEEKS_FIELD,  // Data may bring it.
    SEEKS_METHOD, // Or anything else that only code can define, such as the constant of a library.
} MemberSought;

// With neither `spared` nor `safe`, an operation with cases fails where they say so, a member that is sought
// where no value of its receiver's type can have it, and any other node always.
typedef struct {
    // It may quote operand N: {type N} is its type, and {value N}, {tags N} and {arguments N} are a constant,
    // as it is, as a set of tags and as a count. {member} is the name of the member.
    const char *wording;
    Tags spared;        // It may succeed if its first operand has one of these tags,
    const Case *safe;   // or if the operands fit one of these cases.
    MemberSought seeks; // An operation has the name as its second operand.
    bool divides;       // It also fails for a second operand of zero.
    bool is_remark;     // It is no warning, but the hint for a failure that its value causes.
    bool blames_class;  // It would not fail for a subclass that had the member.
    const char *near;   // The name that was probably meant, or null.
    const char *hint;   // In place of that name, or null.
} Hazard;

#define HAZARD_UNARY(sign) "'" sign "' cannot take {type 0}"
#define HAZARD_BINARY(sign) HAZARD_UNARY(sign) " and {type 1}"
#define HAZARD_NO_MEMBER "{type 0} has no member '{member}'"
#define HAZARD_NO_STORE "cannot set the member '{member}' of {type 0}"

// For every node that has this general routine, binder or miss routine.
typedef struct {
    Routine routine; // A SYMBOL; none ends a list.
    Hazard hazard;
} HazardRule;

typedef struct {
    const Node *node;
    Hazard hazard;
} HazardLabel;

struct Hazards {
    const char *const *type_names; // By tag.
    VECTOR(HazardRule) rules;
    VECTOR(HazardLabel) labels; // They win over rules.
    Table members;              // From each name to the Tags of the values that are known to have it.
    Tags open;                  // These values may have any field;
    Tags keyed;                 // and these, any member whose name the program computes.
    bool lacks_module;          // An import fails, so there is no telling what its values would have had.
};

// For a new tree: gives it hazards if the compilation seeks warnings.
void tree_prepare_hazards(Tree *tree, const Compilation *compilation);

void hazards_add_rules(Tree *tree, const HazardRule *rules);

// Says that values of these tags can have a member: one, or one for each key or row of a table.
void hazards_add_member(Tree *tree, const char *name, Tags holders);
void hazards_add_members(Tree *tree, const Table *names, Tags holders);
void hazards_add_builtins(Tree *tree, const BuiltinTable *table, Tags holders);

// Labels one node, and gives it.
Node *node_hazard(Tree *tree, Node *node, Hazard hazard);

// The same, given the fields of the Hazard, which are evaluated only if warnings are sought.
#define NODE_HAZARD(tree, node, ...)                                                                         \
    ((tree)->hazards ? node_hazard(tree, node, (Hazard){__VA_ARGS__}) : (node))

// The same for the failure of an import.
Node *node_failed_import(Tree *tree, Node *refusal, Hazard hazard);

// Steps that do nothing but bear a hazard: for a method that the receiver's class is known to lack, and for a
// member that it keeps to itself.
Node *node_missing_method(Tree *tree, Variable *receiver, const char *class, const char *method);
Node *node_hidden_member(Tree *tree, const char *class, const char *member);

// The wording for a call of `name` with `given` arguments. `most` is SIZE_MAX if there is no limit.
const char *hazard_count_wording(Arena *arena, const char *name, size_t least, size_t most, size_t given);

// What a rule makes of the node, or null.
const Hazard *hazard_by_rule(const Tree *tree, const Node *node);

// The name that a node with `seeks` asks for.
const char *hazard_member(const Node *node);

Tags hazard_holders(const Tree *tree, const char *member);

// Fills in the wording, given the tags of the node's first OPERATION_OPERANDS children.
const char *hazard_message(const Tree *tree, const Hazard *hazard, const Node *node, const Tags *operands);

// The known member of such a receiver that is nearest to this name, or null.
const char *hazard_near_member(const Tree *tree, const char *member, Tags receiver);
