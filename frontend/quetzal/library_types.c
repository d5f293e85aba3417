// The libraries that are also types: `Tiempo`, `ExpresionRegular` and `Bits`.
#include "frontend/quetzal/library.h"
#include "runtime/calendar.h"
#include "runtime/clock.h"
#include "runtime/quetzal/bits.h"
#include "runtime/quetzal/instants.h"
#include "runtime/quetzal/patterns.h"

static const Builtin time_constructors[] = {
    {BUILTIN("Tiempo", MAY_THROW, Object *, quetzal_time_new, Arguments)},
    {{NULL}},
};

static const Builtin time_functions[] = {
    {BUILTIN("ahora", MAY_THROW, Object *, quetzal_time_now, void)},
    {BUILTIN("ahora_utc", MAY_THROW, Object *, quetzal_time_now_in_utc, void)},
    {BUILTIN("ahora_en", MAY_THROW, Object *, quetzal_time_now_in, const Text *)},
    {BUILTIN("hoy", MAY_THROW, Object *, quetzal_time_today, void)},
    {BUILTIN("marca", MAY_THROW, int64_t, clock_now, void)},
    {BUILTIN("desde_marca", MAY_THROW, Object *, quetzal_time_from_mark, int64_t)},
    {BUILTIN("analizar", MAY_THROW, Object *, quetzal_time_parse, const Text *, const Text *)},
    {BUILTIN("zona_local", MAY_THROW, Text *, quetzal_time_local_zone, void)},
    {BUILTIN("zonas", MAY_THROW, List *, quetzal_time_zones, void)},
    {BUILTIN("zonas", MAY_THROW, List *, quetzal_time_zones_of, const Text *)},
    {BUILTIN("es_bisiesto", MAY_THROW, bool, calendar_is_leap_year, int64_t)},
    {BUILTIN("dias_en_mes", MAY_THROW, int64_t, quetzal_time_days_in_month, int64_t, int64_t)},
    {{NULL}},
};

static const Builtin time_methods[] = {
    {BUILTIN("año", MAY_THROW, int64_t, quetzal_time_year, Object *)},
    {BUILTIN("mes", MAY_THROW, int64_t, quetzal_time_month, Object *)},
    {BUILTIN("dia", MAY_THROW, int64_t, quetzal_time_day, Object *)},
    {BUILTIN("hora", MAY_THROW, int64_t, quetzal_time_hour, Object *)},
    {BUILTIN("minuto", MAY_THROW, int64_t, quetzal_time_minute, Object *)},
    {BUILTIN("segundo", MAY_THROW, int64_t, quetzal_time_second, Object *)},
    {BUILTIN("milisegundo", MAY_THROW, int64_t, quetzal_time_millisecond, Object *)},
    {BUILTIN("dia_año", MAY_THROW, int64_t, quetzal_time_day_of_year, Object *)},
    {BUILTIN("dia_semana", MAY_THROW, int64_t, quetzal_time_day_of_week, Object *)},
    {BUILTIN("marca", MAY_THROW, int64_t, quetzal_time_mark, Object *)},
    {BUILTIN("texto_fecha", MAY_THROW, Text *, quetzal_time_date_text, Object *)},
    {BUILTIN("texto_hora", MAY_THROW, Text *, quetzal_time_clock_text, Object *)},
    {BUILTIN("formatear", MAY_THROW, Text *, quetzal_time_format, Object *, const Text *)},
    {BUILTIN("nombre_dia", MAY_THROW, Text *, quetzal_time_day_name, Object *)},
    {BUILTIN("nombre_mes", MAY_THROW, Text *, quetzal_time_month_name, Object *)},
    {BUILTIN("zona", MAY_THROW, Text *, quetzal_time_zone, Object *)},
    {BUILTIN("desfase", MAY_THROW, Text *, quetzal_time_offset, Object *)},
    {BUILTIN("agregar_años", MAY_THROW, Object *, quetzal_time_add_years, Object *, int64_t)},
    {BUILTIN("agregar_meses", MAY_THROW, Object *, quetzal_time_add_months, Object *, int64_t)},
    {BUILTIN("agregar_dias", MAY_THROW, Object *, quetzal_time_add_days, Object *, int64_t)},
    {BUILTIN("agregar_horas", MAY_THROW, Object *, quetzal_time_add_hours, Object *, int64_t)},
    {BUILTIN("agregar_minutos", MAY_THROW, Object *, quetzal_time_add_minutes, Object *, int64_t)},
    {BUILTIN("agregar_segundos", MAY_THROW, Object *, quetzal_time_add_seconds, Object *, int64_t)},
    {BUILTIN("en_zona", MAY_THROW, Object *, quetzal_time_in_zone, Object *, const Text *)},
    {BUILTIN("en_utc", MAY_THROW, Object *, quetzal_time_in_utc, Object *)},
    {BUILTIN("en_local", MAY_THROW, Object *, quetzal_time_in_local_zone, Object *)},
    {BUILTIN("es_antes", MAY_THROW, bool, quetzal_time_is_before, Object *, Value)},
    {BUILTIN("es_despues", MAY_THROW, bool, quetzal_time_is_after, Object *, Value)},
    {BUILTIN("es_mismo_instante", MAY_THROW, bool, quetzal_time_is_same_instant, Object *, Value)},
    {BUILTIN("es_mismo_dia", MAY_THROW, bool, quetzal_time_is_same_day, Object *, Value)},
    {BUILTIN("diferencia", MAY_THROW, Map *, quetzal_time_difference, Object *, Value)},
    {{NULL}},
};

const Library quetzal_time_library = {
    .name = "Tiempo",
    .modules = {"quetzal/tiempo"},
    .functions = time_functions,
    .class = ROUTINE_OF(NO_THROW, Class *, quetzal_time_class, void),
    .constructors = time_constructors,
    .methods = time_methods,
};

static const Builtin pattern_constructors[] = {
    {BUILTIN("ExpresionRegular", MAY_THROW, Object *, quetzal_pattern_new, Text *)},
    {{NULL}},
};

static const Builtin pattern_functions[] = {
    {BUILTIN("nueva_desde_comodin", MAY_THROW, Object *, quetzal_pattern_of_wildcard, const Text *)},
    {BUILTIN("nueva_solo_digitos", MAY_THROW, Object *, quetzal_pattern_for_digits, void)},
    {BUILTIN("nueva_solo_letras", MAY_THROW, Object *, quetzal_pattern_for_letters, void)},
    {BUILTIN("nueva_correo", MAY_THROW, Object *, quetzal_pattern_for_email, void)},
    {BUILTIN("nueva_url", MAY_THROW, Object *, quetzal_pattern_for_url, void)},
    {BUILTIN("nueva_ipv4", MAY_THROW, Object *, quetzal_pattern_for_ipv4, void)},
    {BUILTIN("escapar", MAY_THROW, Text *, quetzal_pattern_escape, const Text *)},
    {{NULL}},
};

static const Builtin pattern_methods[] = {
    {BUILTIN("coincide", MAY_THROW, bool, quetzal_pattern_matches, Object *, const Text *)},
    {BUILTIN("coincide_desde_inicio", MAY_THROW, bool, quetzal_pattern_matches_start, Object *,
             const Text *)},
    {BUILTIN("coincide_completo", MAY_THROW, bool, quetzal_pattern_matches_whole, Object *, const Text *)},
    {BUILTIN("contar", MAY_THROW, int64_t, quetzal_pattern_count, Object *, const Text *)},
    {BUILTIN("buscar", MAY_THROW, Value, quetzal_pattern_find, Object *, const Text *)},
    {BUILTIN("buscar_posicion", MAY_THROW, Value, quetzal_pattern_locate, Object *, const Text *)},
    {BUILTIN("buscar_todo", MAY_THROW, List *, quetzal_pattern_find_all, Object *, const Text *)},
    {BUILTIN("buscar_grupos", MAY_THROW, List *, quetzal_pattern_find_groups, Object *, const Text *)},
    {BUILTIN("reemplazar", MAY_THROW, Text *, quetzal_pattern_replace, Object *, Text *, Text *)},
    {BUILTIN("reemplazar_todo", MAY_THROW, Text *, quetzal_pattern_replace_all, Object *, Text *,
             const Text *)},
    {BUILTIN("dividir", MAY_THROW, List *, quetzal_pattern_split, Object *, Text *)},
    {BUILTIN("patron", MAY_THROW, Text *, quetzal_pattern_source, Object *)},
    {BUILTIN("es_valida", MAY_THROW, bool, quetzal_pattern_is_valid, Object *)},
    {BUILTIN("diagnosticar", MAY_THROW, Map *, quetzal_pattern_diagnose, Object *)},
    {BUILTIN("grupos_nombrados", MAY_THROW, List *, quetzal_pattern_group_names, Object *)},
    {BUILTIN("ignorar_mayusculas", MAY_THROW, bool, quetzal_pattern_ignores_case, Object *)},
    {BUILTIN("multilinea", MAY_THROW, bool, quetzal_pattern_is_multiline, Object *)},
    {BUILTIN("punto_total", MAY_THROW, bool, quetzal_pattern_dot_matches_all, Object *)},
    {BUILTIN("unicode", MAY_THROW, bool, quetzal_pattern_is_unicode, Object *)},
    {BUILTIN("con_ignorar_mayusculas", MAY_THROW, Object *, quetzal_pattern_with_ignored_case, Object *,
             bool)},
    {BUILTIN("con_multilinea", MAY_THROW, Object *, quetzal_pattern_with_multiline, Object *, bool)},
    {BUILTIN("con_punto_total", MAY_THROW, Object *, quetzal_pattern_with_dot_all, Object *, bool)},
    {BUILTIN("con_unicode", MAY_THROW, Object *, quetzal_pattern_with_unicode, Object *, bool)},
    {{NULL}},
};

const Library quetzal_pattern_library = {
    .name = "ExpresionRegular",
    .modules = {"quetzal/motor"},
    .functions = pattern_functions,
    .class = ROUTINE_OF(NO_THROW, Class *, quetzal_pattern_class, void),
    .constructors = pattern_constructors,
    .methods = pattern_methods,
};

static const Builtin bits_constructors[] = {
    {BUILTIN("Bits", MAY_THROW, Object *, quetzal_bits_empty, void)},
    {BUILTIN("Bits", MAY_THROW, Object *, quetzal_bits_new, Value)},
    {{NULL}},
};

static const Builtin bits_functions[] = {
    {BUILTIN("vacio", MAY_THROW, Object *, quetzal_bits_empty, void)},
    {BUILTIN("desde_lista", MAY_THROW, Object *, quetzal_bits_of_list, const List *)},
    {BUILTIN("desde_texto", MAY_THROW, Object *, quetzal_bits_of_text, Text *)},
    {BUILTIN("desde_hex", MAY_THROW, Object *, quetzal_bits_of_hex, const Text *)},
    {BUILTIN("combinar", MAY_THROW, Object *, quetzal_bits_combine, const List *)},
    {{NULL}},
};

static const Builtin bits_methods[] = {
    {BUILTIN("longitud", MAY_THROW, int64_t, quetzal_bits_length, Object *)},
    {BUILTIN("obtener", MAY_THROW, int64_t, quetzal_bits_get, Object *, int64_t)},
    {BUILTIN("establecer", MAY_THROW, Object *, quetzal_bits_with, Object *, int64_t, int64_t)},
    {BUILTIN("trozo", MAY_THROW, Object *, quetzal_bits_slice, Object *, int64_t, int64_t)},
    {BUILTIN("rebanada", MAY_THROW, Object *, quetzal_bits_slice, Object *, int64_t, int64_t)},
    {BUILTIN("concatenar", MAY_THROW, Object *, quetzal_bits_concatenate, Object *, Value)},
    {BUILTIN("es_igual", MAY_THROW, bool, quetzal_bits_equal, Object *, Value)},
    {BUILTIN("texto", MAY_THROW, Text *, quetzal_bits_text, Object *)},
    {BUILTIN("a_texto", MAY_THROW, Text *, quetzal_bits_text, Object *)},
    {BUILTIN("a_hex", MAY_THROW, Text *, quetzal_bits_hex, Object *)},
    {BUILTIN("lista", MAY_THROW, List *, quetzal_bits_list, Object *)},
    {BUILTIN("a_lista", MAY_THROW, List *, quetzal_bits_list, Object *)},
    {BUILTIN("fijar", MAY_THROW, void, quetzal_bits_set, Object *, int64_t, int64_t)},
    {BUILTIN("agregar", MAY_THROW, void, quetzal_bits_add, Object *, int64_t)},
    {BUILTIN("extender", MAY_THROW, void, quetzal_bits_extend, Object *, Value)},
    {BUILTIN("limpiar", MAY_THROW, void, quetzal_bits_clear, Object *)},
    {BUILTIN("y", MAY_THROW, Object *, quetzal_bits_and, Object *, Value)},
    {BUILTIN("o", MAY_THROW, Object *, quetzal_bits_or, Object *, Value)},
    {BUILTIN("oexclusivo", MAY_THROW, Object *, quetzal_bits_xor, Object *, Value)},
    {BUILTIN("negar", MAY_THROW, Object *, quetzal_bits_not, Object *)},
    {BUILTIN("desplazar_izquierda", MAY_THROW, Object *, quetzal_bits_shift_left, Object *, int64_t)},
    {BUILTIN("desplazar_derecha", MAY_THROW, Object *, quetzal_bits_shift_right, Object *, int64_t)},
    {{NULL}},
};

const Library quetzal_bits_library = {
    .name = "Bits",
    .modules = {"quetzal/bits", "quetzal/sistema_archivos"},
    .functions = bits_functions,
    .class = ROUTINE_OF(NO_THROW, Class *, quetzal_bits_class, void),
    .constructors = bits_constructors,
    .methods = bits_methods,
};
