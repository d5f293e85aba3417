// `Bits`: a sequence of bytes, with the methods of both its forms.
#pragma once

#include "runtime/values/object.h"

Class *quetzal_bits_class(void);

Object *quetzal_bits_empty(void);
Object *quetzal_bits_new(Value contents); // A size, a text or a list.
Object *quetzal_bits_of_list(const List *bytes);
Object *quetzal_bits_of_text(Text *text);
Object *quetzal_bits_of_hex(const Text *digits);
Object *quetzal_bits_combine(const List *parts);

int64_t quetzal_bits_length(Object *bits);
int64_t quetzal_bits_get(Object *bits, int64_t index);
Object *quetzal_bits_with(Object *bits, int64_t index, int64_t byte);
Object *quetzal_bits_slice(Object *bits, int64_t start, int64_t end);
Object *quetzal_bits_concatenate(Object *bits, Value other);
bool quetzal_bits_equal(Object *bits, Value other);
Text *quetzal_bits_text(Object *bits);
Text *quetzal_bits_hex(Object *bits);
List *quetzal_bits_list(Object *bits);

// These change the instance.
void quetzal_bits_set(Object *bits, int64_t index, int64_t byte);
void quetzal_bits_add(Object *bits, int64_t byte);
void quetzal_bits_extend(Object *bits, Value other);
void quetzal_bits_clear(Object *bits);

// Both operands have one length.
Object *quetzal_bits_and(Object *bits, Value other);
Object *quetzal_bits_or(Object *bits, Value other);
Object *quetzal_bits_xor(Object *bits, Value other);
Object *quetzal_bits_not(Object *bits);

// The bytes shift as one number, highest first, and keep their count.
Object *quetzal_bits_shift_left(Object *bits, int64_t count);
Object *quetzal_bits_shift_right(Object *bits, int64_t count);
