"""Has gdb show a script's values as its language writes them. See docs/debugging.md.

This only reads memory, and calls nothing in the program, so it serves for a core file too. The program's debug
information says where the runtime's records keep their parts (codegen/unit/debug_hooks.c), and gives each variable
a type called quipu.LANGUAGE.KIND (codegen/unit/debug_types.h).
"""

from __future__ import annotations

import math
import re
import struct
from collections.abc import Callable, Iterable, Iterator
from decimal import Decimal
from typing import NamedTuple, TypeVar, Union

import gdb

# In the order of runtime/values/value.h.
TAGS = """absent nil bool int int32 int16 byte char float float32
          text list map object function class thrown bigint decimal native""".split()
INTEGERS = ("int", "int32", "int16", "byte")
WORD = 8

# A wild pointer can make a walk endless, and a real one can be very long.
MOST_READS = 400_000
MOST_DIGITS = 4000
MOST_DEPTH = 100


class Value(NamedTuple):
    tag: str
    bits: int  # The payload, signed.


ABSENT = Value("absent", 0)

Key = Union[Value, str]
Field = tuple[str, Value]
Result = Union[gdb.Value, float]
Item = TypeVar("Item")


class Unreadable(Exception):
    """The memory holds no such value, or too much of it would have to be read."""


def as_real(bits: int) -> float:
    return float(struct.unpack("d", struct.pack("q", bits))[0])


def as_bits(real: float) -> int:
    return int(struct.unpack("q", struct.pack("d", real))[0])


def tag_name(number: int) -> str:
    if not 0 <= number < len(TAGS):
        raise Unreadable
    return TAGS[number]


class Heap:
    """Reads the runtime's records, as the functions of runtime/values/ do."""

    def __init__(self) -> None:
        fields = gdb.lookup_type("enum quipu_layout").fields()
        self.layout = {str(field.name).removeprefix("quipu."): field.enumval for field in fields}
        self.reads = 0

    def read(self, address: int, size: int) -> bytes:
        self.reads += 1
        if self.reads > MOST_READS or address <= 0:
            raise Unreadable
        try:
            return bytes(gdb.selected_inferior().read_memory(address, size)) if size else b""
        except gdb.MemoryError:
            raise Unreadable from None

    def number(self, address: int, size: int = WORD, signed: bool = False) -> int:
        return int.from_bytes(self.read(address, size), "little", signed=signed)

    def part(self, record: int, name: str, size: int = WORD) -> int:
        return self.number(record + self.layout[name], size)

    def apart(self, tag_address: int, payload_address: int) -> Value:
        return Value(tag_name(self.number(tag_address, 1)), self.number(payload_address, signed=True))

    def value(self, array: int, index: int = 0) -> Value:
        address = array + index * self.layout["Value.size"]
        return self.apart(address, address + self.layout["Value.as"])

    def text_length(self, text: int) -> int:
        return self.part(text, "Text.length", 4)

    def text(self, text: int, limit: float = math.inf) -> bytes:
        """Its first bytes. One whose concatenation is put off has two halves in their place."""
        found = bytearray()
        waiting = [text]
        while waiting and len(found) < limit:
            text = waiting.pop()
            ready = self.part(text, "Text.ready_bytes")
            if ready:
                found += self.read(ready, int(min(self.text_length(text), limit - len(found))))
            else:
                waiting += [self.part(text + WORD, "LongText.halves"), self.part(text, "LongText.halves")]
        return bytes(found)

    def name(self, text: int) -> str:
        return decode(self.text(text, MOST_DIGITS))

    def list_length(self, items: int) -> int:
        return self.part(items, "List.length", 4)

    def element(self, items: int, index: int) -> Value:
        kind = items + self.layout["List.kind"]
        is_mixed = self.number(kind, 1) == self.layout["LIST_MIXED"]
        tag = self.part(items, "List.tags") + index if is_mixed else kind
        return self.apart(tag, self.part(items, "List.items") + index * WORD)

    def entries(self, entries: int) -> Iterator[tuple[Key, Value]]:
        """Keys and values. A text that spells an integer may never have been made, and is given as a str."""
        layout = self.layout
        table = self.part(entries, "Map.table")
        values = self.part(table, "MapTable.values") or entries + layout["Map.size"]
        for position in range(self.part(table, "MapTable.first", 4), self.part(table, "MapTable.used", 4)):
            key = table + layout["MapTable.keys"] + position * layout["MapKey.size"]
            number, kind = divmod(self.number(key + layout["MapKey.brief"], signed=True), 1 << layout["KEY_KIND_BITS"])
            if kind == layout["KEY_NUMERAL"]:
                yield str(number), self.value(values, position)
            elif not kind & layout["KEY_REMOVED"]:
                tag = "text" if kind < layout["KEY_OTHER"] else tag_name(kind - layout["KEY_OTHER"])
                payload = self.number(key + layout["MapKey.payload"], signed=True)
                yield Value(tag, payload), self.value(values, position)

    def spelling(self, key: Key) -> str | None:
        """Of a key that is a text; else None."""
        if isinstance(key, str):
            return key
        return self.name(key.bits) if key.tag == "text" else None

    def annex(self, block: int) -> int:
        heap = int(gdb.parse_and_eval("(unsigned long) &quipu_heap"))
        number, offset = divmod(block - self.part(heap, "Heap.start"), self.layout["HEAP_PAGE_SIZE"])
        if not 0 <= number < self.part(heap, "Heap.page_count"):
            raise Unreadable
        page = self.part(heap, "Heap.pages") + number * self.layout["Page.size"]
        index = offset * self.part(page, "Page.reciprocal", 4) >> 32
        return self.number(self.part(page, "Page.annexes") + index * WORD)

    def slot_names(self, shape: int) -> dict[int, str]:
        """From slot to name. A class's labels are for the slots that compiled code reaches by number."""
        names = {slot.bits: self.spelling(name) or "" for name, slot in self.entries(self.part(shape, "Shape.slots"))}
        for slot, name in self.class_entries(self.part(shape, "Shape.class"), "Class.labels"):
            if isinstance(slot, Value):
                names[slot.bits] = self.spelling(name) or ""
        return names

    def class_entries(self, record: int, part: str) -> Iterator[tuple[Key, Value]]:
        """Those of one of a class's maps, and then of the same map in each ancestor."""
        while record:
            entries = self.part(record, part)
            if entries:
                yield from self.entries(entries)
            record = self.part(record, "Class.parent")

    def slot(self, instance: int, slot: int) -> Value:
        layout = self.layout
        inline_slots = self.part(self.part(instance, "Object.shape"), "Shape.inline_slots", 4)
        if slot >= inline_slots:
            return self.value(self.annex(instance), slot - inline_slots)
        group, within = divmod(slot, layout["SLOTS_PER_GROUP"])
        tags = instance + layout["Object.size"] + group * layout["GROUP_SIZE"]
        return self.apart(tags + within, tags + layout["SLOTS_PER_GROUP"] + within * WORD)

    def fields(self, instance: int) -> Iterator[Field]:
        """The names and values of those that are set."""
        for slot, name in sorted(self.slot_names(self.part(instance, "Object.shape")).items()):
            value = self.slot(instance, slot)
            if value.tag != "absent":
                yield name, value

    def class_name(self, record: int) -> str:
        return self.name(self.part(record, "Class.name"))

    def class_of(self, instance: int) -> int:
        return self.part(self.part(instance, "Object.shape"), "Shape.class")

    def function_name(self, function: int) -> str:
        name = self.part(self.part(function, "Function.signature"), "Signature.name")
        return self.name(name) if name else ""

    def big_integer(self, big: int) -> str:
        """It begins with GMP's mpz_t: the room, the signed count of limbs, and their address."""
        _, count, limbs = struct.unpack("iiP", self.read(big, 2 * WORD))
        digits = int(abs(count) * 64 * math.log10(2))
        if digits > MOST_DIGITS:
            return f"<{'a negative' if count < 0 else 'an'} integer of about {digits} digits>"
        return ("-" if count < 0 else "") + str(self.number(limbs, abs(count) * WORD) if count else 0)

    def decimal(self, bits: int) -> str:
        if bits & 1:
            coefficient, scale = divmod(bits, 1 << self.layout["DECIMAL_INLINE_SHIFT"])
            scale >>= 1
        else:
            coefficient, scale = divmod(self.number(bits, 2 * WORD, True), 1 << self.layout["DECIMAL_SCALE_BITS"])
        return format(Decimal(f"{coefficient}E-{scale}"), "f")

    def step(self, value: Value, key: str | int) -> Value:
        """The element, entry or field that a str or an int names."""
        found: Iterable[Value] = []
        if value.tag == "list" and isinstance(key, int) and 0 <= key < self.list_length(value.bits):
            return self.element(value.bits, key)
        if value.tag == "object":
            found = (field for name, field in self.fields(value.bits) if name == key)
        elif value.tag == "map":
            found = (entry for name, entry in self.entries(value.bits)
                     if self.spelling(name) == str(key) or name == ("int", key))
        return next(iter(found), ABSENT)


class QuailHeap(Heap):
    def fields(self, instance: int) -> Iterator[Field]:
        """Its own, and then the data that it inherits, which a class keeps in cells of one slot."""
        seen = set()
        for name, value in super().fields(instance):
            seen.add(name)
            yield name, value
        for key, cell in self.class_entries(self.class_of(instance), "Class.methods"):
            name, value = self.spelling(key) or "", self.slot(cell.bits, 0)
            if value.tag != "absent" and name not in seen:
                seen.add(name)
                if value.tag != "function":
                    yield name, value


def decode(data: bytes) -> str:
    """UTF-8, in which a language with UTF-16 strings has encoded each surrogate by itself."""
    def join(match: re.Match[bytes]) -> bytes:
        units = match.group().decode("utf-8", "surrogatepass").encode("utf-16-le", "surrogatepass")
        return units.decode("utf-16-le").encode()
    return re.sub(rb"\xed[\xa0-\xaf].\xed[\xb0-\xbf].", join, data, flags=re.S).decode("utf-8", "surrogateescape")


def escape(text: str, quote: str = "") -> str:
    """No character of a text may reach the terminal as a command."""
    def spell(character: str) -> str:
        if character in (quote, "\\"):
            return "\\" + character
        if "\udc80" <= character <= "\udcff":
            return f"\\x{ord(character) & 0xff:02x}"
        return character if character.isprintable() else character.encode("unicode_escape").decode()
    return "".join(map(spell, text))


def setting(name: str) -> float:
    """One of gdb's limits."""
    limit = gdb.parameter(name)
    return limit if isinstance(limit, int) and limit >= 0 else math.inf


class Writer:
    """Writes one value. A language's subclass says where it differs."""

    heap_kind = Heap
    nil, true, false = "null", "true", "false"
    infinity, nan = "Infinity", "NaN"
    whole_suffix = ""  # After a floating-point number that is whole.
    entry, entry_separator = "{}: {}", ", "
    function_form, class_form = "<function {}>", "<class {}>"

    def __init__(self) -> None:
        self.heap = self.heap_kind()
        self.text_limit = self.room = setting("print elements")  # The room is for all elements together.
        self.depth_limit = min(setting("print max-depth"), MOST_DEPTH)
        self.enclosing: list[int] = []

    def write(self, value: Value) -> str:
        try:
            if value.tag in INTEGERS:
                return str(value.bits)
            write_kind: Callable[[int], str] = getattr(self, "write_" + value.tag)
            return write_kind(value.bits)
        except Unreadable:
            return "<unreadable>"

    def write_absent(self, _: int) -> str:
        return "<unset>"

    def write_nil(self, _: int) -> str:
        return self.nil

    def write_bool(self, bits: int) -> str:
        return self.true if bits else self.false

    def write_char(self, bits: int) -> str:
        unit = bits & 0xffff
        return f"'\\u{unit:x}'" if 0xd800 <= unit <= 0xdfff else "'" + escape(chr(unit), "'") + "'"

    def write_real(self, real: float) -> str:
        if not math.isfinite(real):
            return self.nan if math.isnan(real) else "-" * (real < 0) + self.infinity
        return re.sub(r"\.0$", self.whole_suffix, repr(real))

    def write_float(self, bits: int) -> str:
        return self.write_real(as_real(bits))

    def write_float32(self, bits: int) -> str:
        real = as_real(bits)
        roundings = (float(f"{real:.{digits}g}") for digits in range(1, 10))
        fitting = (short for short in roundings if abs(short) < 2**128 - 2**103 and
                   struct.pack("f", short) == struct.pack("f", real))
        return self.write_real(next(fitting, real))

    def write_bigint(self, big: int) -> str:
        return self.heap.big_integer(big)

    def write_decimal(self, bits: int) -> str:
        return self.heap.decimal(bits)

    def write_text(self, text: int) -> str:
        widest = 6  # The bytes of a pair of surrogates.
        characters = decode(self.heap.text(text, widest * (self.text_limit + 1)))
        if len(characters) <= self.text_limit:
            return '"' + escape(characters, '"') + '"'
        return '"' + escape(characters[:int(self.text_limit)], '"') + f'"... <{self.heap.text_length(text)} bytes>'

    def join(self, container: int, items: Iterable[Item], write_item: Callable[[Item], str],
             separator: str = ", ", rest: str = "...") -> str:
        if container in self.enclosing or len(self.enclosing) >= self.depth_limit:
            return "..."
        self.enclosing.append(container)
        written = []
        try:
            for item in items:
                if self.room <= 0:
                    written.append(rest)
                    break
                self.room -= 1
                written.append(write_item(item))
        except Unreadable:
            written.append("<unreadable>")
        self.enclosing.pop()
        return separator.join(written)

    def write_list(self, items: int) -> str:
        length = self.heap.list_length(items)
        elements = (self.heap.element(items, index) for index in range(length))
        return "[" + self.join(items, elements, self.write, rest=f"... <{length} in all>") + "]"

    def write_key(self, key: Key) -> str:
        return f'"{key}"' if isinstance(key, str) else self.write(key)

    def write_map(self, entries: int) -> str:
        def write_entry(entry: tuple[Key, Value]) -> str:
            return self.entry.format(self.write_key(entry[0]), self.write(entry[1]))
        rest = f"... <{self.heap.part(entries, 'Map.count', 4)} in all>"
        return "{" + self.join(entries, self.heap.entries(entries), write_entry, self.entry_separator, rest) + "}"

    def is_hidden(self, _: str) -> bool:
        """Whether a field of this name is the runtime's own."""
        return False

    def write_object(self, instance: int) -> str:
        def write_field(field: Field) -> str:
            return f"{escape(field[0])} = {self.write(field[1])}"
        fields = (field for field in self.heap.fields(instance) if not self.is_hidden(field[0]))
        name = escape(self.heap.class_name(self.heap.class_of(instance)))
        return name + " {" + self.join(instance, fields, write_field) + "}"

    def write_function(self, function: int) -> str:
        return self.function_form.format(escape(self.heap.function_name(function)))

    def write_class(self, record: int) -> str:
        return self.class_form.format(escape(self.heap.class_name(record)))

    def write_thrown(self, thrown: int) -> str:
        value = self.heap.value(thrown + self.heap.layout["Thrown.value"])
        return self.join(thrown, [value], self.write)

    def write_native(self, record: int) -> str:
        return f"<the library's record at {record:#x}>"

    def write_fault(self, record: int) -> str:
        """For a record that begins with the texts of an exception's type and message."""
        kind, message = self.heap.number(record), self.heap.number(record + WORD)
        return " ".join(filter(None, [escape(self.heap.name(kind)), self.write_text(message) if message else ""]))


class AymaraWriter(Writer):
    nil, true, false = "<nulo>", "chiqa", "k'ari"
    infinity, nan = "inf", "nan"
    whole_suffix = ".0"

    def write_native(self, record: int) -> str:
        return self.write_fault(record)

    def write_key(self, key: Key) -> str:
        return escape(self.heap.spelling(key) or "")


class CfgsWriter(Writer):
    def is_hidden(self, name: str) -> bool:
        return bool(re.fullmatch(r"__\d+", name))

    def write_thrown(self, thrown: int) -> str:
        fault = self.heap.part(thrown, "Thrown.detail")
        is_own_value = self.heap.value(thrown + self.heap.layout["Thrown.value"]) == Value("thrown", thrown)
        return self.write_fault(fault) if is_own_value else super().write_thrown(thrown)


class KorelinWriter(Writer):
    infinity, nan = "inf", "nan"
    whole_suffix = ".0"


class QuailWriter(Writer):
    heap_kind = QuailHeap
    entry = "{} = {}"
    function_form = "<function {}(...)>"

    def is_hidden(self, name: str) -> bool:
        return name.startswith("\x01")

    def write_native(self, box: int) -> str:
        """A number, string or bool with fields keeps its content in the first."""
        return self.join(box, [next(self.heap.fields(box), ("", ABSENT))[1]], self.write)


class QuetzalWriter(Writer):
    nil, true, false = "nulo", "verdadero", "falso"
    infinity = "infinito"
    entry, entry_separator = "{}:{}", ","
    function_form, class_form = "<función {}>", "<objeto {}>"

    def write_decimal(self, bits: int) -> str:
        digits = super().write_decimal(bits)
        return digits.rstrip("0").rstrip(".") if "." in digits else digits

    def write_native(self, _: int) -> str:
        return "<tarea pendiente>"


WRITERS = {"aymara": AymaraWriter, "cfgs": CfgsWriter, "korelin": KorelinWriter, "quail": QuailWriter,
           "quetzal": QuetzalWriter}


def payload_of(tag: str, stored: gdb.Value) -> int:
    """Compiled code keeps a payload in the narrowest form that its type allows."""
    form = stored.type.strip_typedefs().code
    if form == gdb.TYPE_CODE_UNION:
        return int(stored["integer"])
    return as_bits(float(stored)) if tag in ("float", "float32") else int(stored)


class Variable:
    """A gdb.Value of one of Quipu's types, and its printer."""

    TYPE_NAME = re.compile(r"quipu\.(\w+)\.(\w+)(?:\.(.+))?")

    def __init__(self, stored: gdb.Value, language: str, kind: str, field: str | None) -> None:
        self.stored, self.language, self.kind, self.field = stored, language, kind, field

    @classmethod
    def recognise(cls, stored: gdb.Value) -> Variable | None:
        match = cls.TYPE_NAME.fullmatch(stored.type.name or "")
        # gdb's own way with integers obeys formats such as /x.
        if not match or match[2] in INTEGERS or stored.is_optimized_out:
            return None
        return cls(stored, match[1], match[2], match[3])

    def owner(self) -> Value:
        """Of a field's stand-in (codegen/unit/debug_fields.h)."""
        if self.kind != "value":
            return Value(self.kind, int(self.stored.address))
        words = self.stored.cast(gdb.lookup_type("long").array(1))
        return Value(tag_name(int(words[0]) & 0xff), int(words[1]))

    def value(self, heap: Heap) -> Value:
        if self.field:
            return heap.step(self.owner(), self.field)
        if self.kind == "tag":
            return Value(tag_name(int(self.stored)), 0)
        if self.kind in TAGS:
            is_null = self.stored.type.strip_typedefs().code == gdb.TYPE_CODE_PTR and int(self.stored) == 0
            return ABSENT if is_null else Value(self.kind, payload_of(self.kind, self.stored))
        tag = tag_name(int(self.stored["tag"]))
        return Value(tag, payload_of(tag, self.stored["as"]))

    def to_string(self) -> str:
        try:
            writer = WRITERS.get(self.language, Writer)()
            value = self.value(writer.heap)
            is_folded = self.kind == "tag" and value.tag not in ("absent", "nil")
            written = "<optimized out>" if is_folded else writer.write(value)
        except (Unreadable, gdb.error):
            written = "<unreadable>"
        charset = gdb.host_charset()
        return written.encode(charset, "backslashreplace").decode(charset)


class Pointee:
    """What gdb makes of `*items`, `items[1]` or `*p`, and its printer.

    To gdb a variable is a pointer, so an index leads to some other record, and an index of 0 to the same as `*`.
    """

    ADVICE = "for an element, use $value(VARIABLE, KEY)"

    def __init__(self, address: int) -> None:
        self.address = address

    @classmethod
    def recognise(cls, stored: gdb.Value) -> Pointee | None:
        is_ours = (stored.type.name or "").startswith("quipu_record_")
        return cls(int(stored.address or 0)) if is_ours else None

    @staticmethod
    def variables_in_sight() -> Iterator[Variable]:
        frame = gdb.selected_frame()
        block: gdb.Block | None = frame.block()
        while block:
            for symbol in block:  # type: ignore[attr-defined]  # The stubs lack __iter__.
                variable = (symbol.is_variable or symbol.is_argument) and Variable.recognise(symbol.value(frame))
                if variable:
                    yield variable
            block = block.superblock

    def to_string(self) -> str:
        try:
            for variable in self.variables_in_sight():
                if variable.stored.type.strip_typedefs().code == gdb.TYPE_CODE_PTR and \
                        int(variable.stored) == self.address:
                    note = "" if variable.kind == "object" else f" <a whole {variable.kind}: {self.ADVICE}>"
                    return variable.to_string() + note
        except RuntimeError:  # There is no frame, or it is none of the script's.
            pass
        return f"<no value: {self.ADVICE}>"


def make_value(data: bytes, form: gdb.Type) -> gdb.Value:
    return gdb.Value(data, form)  # type: ignore[call-arg, arg-type]  # The stubs lack this form.


class ValueFunction(gdb.Function):
    """$value(VARIABLE, KEY...) follows fields, keys and indices, and gives a number, a boolean or a text as one of
gdb's own, to calculate with: $value(order, "items", 0, "price") > 10"""

    def __init__(self) -> None:
        super().__init__("value")

    def invoke(self, *arguments: gdb.Value) -> Result:
        if not arguments:
            raise gdb.GdbError("$value needs a variable.")
        stored, *keys = arguments
        variable = Variable.recognise(stored)
        if not variable and not keys:
            return stored
        if not variable:
            raise gdb.GdbError("That is no list, map or object.")
        heap = WRITERS.get(variable.language, Writer).heap_kind()
        try:
            value = variable.value(heap)
            for key in map(self.as_key, keys):
                value = heap.step(value, key)
                if value == ABSENT:
                    raise gdb.GdbError(f"There is no {key!r} in it.")
            return self.as_result(heap, variable.language, value)
        except Unreadable:
            raise gdb.GdbError("That value cannot be read.") from None

    def as_key(self, key: gdb.Value) -> str | int:
        key = gdb.Value(self.invoke(key))
        return key.string("utf-8") if key.type.code == gdb.TYPE_CODE_ARRAY else int(key)

    @staticmethod
    def as_result(heap: Heap, language: str, value: Value) -> Result:
        if value.tag in INTEGERS + ("bool", "char"):
            return value.bits
        if value.tag in ("float", "float32", "decimal"):
            return float(heap.decimal(value.bits)) if value.tag == "decimal" else as_real(value.bits)
        if value.tag == "text":
            data = decode(heap.text(value.bits)).encode("utf-8", "surrogateescape")
            return make_value(data + b"\0", gdb.lookup_type("char").array(len(data)))
        return make_value(struct.pack("qq", TAGS.index(value.tag), value.bits), gdb.lookup_type(f"quipu.{language}.any"))


# Each library of a process names this script, and one copy serves them all.
if not any(getattr(printer, "__qualname__", "") == "Variable.recognise" for printer in gdb.pretty_printers):
    gdb.pretty_printers.extend([Variable.recognise, Pointee.recognise])
    ValueFunction()
