// The libraries that are also types: `Tiempo`, `ExpresionRegular` and `Bits`.
#include "frontend/languages/quetzal/library/tables.h"
#include "runtime/host/clock.h"
#include "runtime/languages/quetzal/library/bits.h"
#include "runtime/languages/quetzal/library/patterns.h"
#include "runtime/languages/quetzal/library/time.h"
#include "runtime/library/calendar.h"

static const LibraryRow time_constructors[] = {
    {LIBRARY_ROW("Tiempo", MAY_THROW, Object *, quetzal_time_new, Arguments)},
    {{NULL}},
};

static const LibraryRow time_functions[] = {
    {LIBRARY_ROW("ahora", MAY_THROW, Object *, quetzal_time_now, void)},
    {LIBRARY_ROW("ahora_utc", MAY_THROW, Object *, quetzal_time_now_in_utc, void)},
    {LIBRARY_ROW("ahora_en", MAY_THROW, Object *, quetzal_time_now_in, const Text *)},
    {LIBRARY_ROW("hoy", MAY_THROW, Object *, quetzal_time_today, void)},
    {LIBRARY_ROW("marca", MAY_THROW, int64_t, clock_now, void)},
    {LIBRARY_ROW("desde_marca", MAY_THROW, Object *, quetzal_time_from_mark, int64_t)},
    {LIBRARY_ROW("analizar", MAY_THROW, Object *, quetzal_time_parse, const Text *, const Text *)},
    {LIBRARY_ROW("zona_local", MAY_THROW, Text *, quetzal_time_local_zone, void)},
    {LIBRARY_ROW("zonas", MAY_THROW, List *, quetzal_time_zones, void)},
    {LIBRARY_ROW("zonas", MAY_THROW, List *, quetzal_time_zones_of, const Text *)},
    {LIBRARY_ROW("es_bisiesto", MAY_THROW, bool, calendar_is_leap_year, int64_t)},
    {LIBRARY_ROW("dias_en_mes", MAY_THROW, int64_t, quetzal_time_days_in_month, int64_t, int64_t)},
    {{NULL}},
};

static const LibraryRow time_methods[] = {
    {LIBRARY_ROW("año", MAY_THROW, int64_t, quetzal_time_year, Object *)},
    {LIBRARY_ROW("mes", MAY_THROW, int64_t, quetzal_time_month, Object *)},
    {LIBRARY_ROW("dia", MAY_THROW, int64_t, quetzal_time_day, Object *)},
    {LIBRARY_ROW("hora", MAY_THROW, int64_t, quetzal_time_hour, Object *)},
    {LIBRARY_ROW("minuto", MAY_THROW, int64_t, quetzal_time_minute, Object *)},
    {LIBRARY_ROW("segundo", MAY_THROW, int64_t, quetzal_time_second, Object *)},
    {LIBRARY_ROW("milisegundo", MAY_THROW, int64_t, quetzal_time_millisecond, Object *)},
    {LIBRARY_ROW("dia_año", MAY_THROW, int64_t, quetzal_time_day_of_year, Object *)},
    {LIBRARY_ROW("dia_semana", MAY_THROW, int64_t, quetzal_time_day_of_week, Object *)},
    {LIBRARY_ROW("marca", MAY_THROW, int64_t, quetzal_time_mark, Object *)},
    {LIBRARY_ROW("texto_fecha", MAY_THROW, Text *, quetzal_time_date_text, Object *)},
    {LIBRARY_ROW("texto_hora", MAY_THROW, Text *, quetzal_time_clock_text, Object *)},
    {LIBRARY_ROW("formatear", MAY_THROW, Text *, quetzal_time_format, Object *, const Text *)},
    {LIBRARY_ROW("nombre_dia", MAY_THROW, Text *, quetzal_time_day_name, Object *)},
    {LIBRARY_ROW("nombre_mes", MAY_THROW, Text *, quetzal_time_month_name, Object *)},
    {LIBRARY_ROW("zona", MAY_THROW, Text *, quetzal_time_zone, Object *)},
    {LIBRARY_ROW("desfase", MAY_THROW, Text *, quetzal_time_offset, Object *)},
    {LIBRARY_ROW("agregar_años", MAY_THROW, Object *, quetzal_time_add_years, Object *, int64_t)},
    {LIBRARY_ROW("agregar_meses", MAY_THROW, Object *, quetzal_time_add_months, Object *, int64_t)},
    {LIBRARY_ROW("agregar_dias", MAY_THROW, Object *, quetzal_time_add_days, Object *, int64_t)},
    {LIBRARY_ROW("agregar_horas", MAY_THROW, Object *, quetzal_time_add_hours, Object *, int64_t)},
    {LIBRARY_ROW("agregar_minutos", MAY_THROW, Object *, quetzal_time_add_minutes, Object *, int64_t)},
    {LIBRARY_ROW("agregar_segundos", MAY_THROW, Object *, quetzal_time_add_seconds, Object *, int64_t)},
    {LIBRARY_ROW("en_zona", MAY_THROW, Object *, quetzal_time_in_zone, Object *, const Text *)},
    {LIBRARY_ROW("en_utc", MAY_THROW, Object *, quetzal_time_in_utc, Object *)},
    {LIBRARY_ROW("en_local", MAY_THROW, Object *, quetzal_time_in_local_zone, Object *)},
    {LIBRARY_ROW("es_antes", MAY_THROW, bool, quetzal_time_is_before, Object *, Value)},
    {LIBRARY_ROW("es_despues", MAY_THROW, bool, quetzal_time_is_after, Object *, Value)},
    {LIBRARY_ROW("es_mismo_instante", MAY_THROW, bool, quetzal_time_is_same_instant, Object *, Value)},
    {LIBRARY_ROW("es_mismo_dia", MAY_THROW, bool, quetzal_time_is_same_day, Object *, Value)},
    {LIBRARY_ROW("diferencia", MAY_THROW, Map *, quetzal_time_difference, Object *, Value)},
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

static const LibraryRow pattern_constructors[] = {
    {LIBRARY_ROW("ExpresionRegular", MAY_THROW, Object *, quetzal_pattern_new, Text *)},
    {{NULL}},
};

static const LibraryRow pattern_functions[] = {
    {LIBRARY_ROW("nueva_desde_comodin", MAY_THROW, Object *, quetzal_pattern_of_wildcard, const Text *)},
    {LIBRARY_ROW("nueva_solo_digitos", MAY_THROW, Object *, quetzal_pattern_for_digits, void)},
    {LIBRARY_ROW("nueva_solo_letras", MAY_THROW, Object *, quetzal_pattern_for_letters, void)},
    {LIBRARY_ROW("nueva_correo", MAY_THROW, Object *, quetzal_pattern_for_email, void)},
    {LIBRARY_ROW("nueva_url", MAY_THROW, Object *, quetzal_pattern_for_url, void)},
    {LIBRARY_ROW("nueva_ipv4", MAY_THROW, Object *, quetzal_pattern_for_ipv4, void)},
    {LIBRARY_ROW("escapar", MAY_THROW, Text *, quetzal_pattern_escape, const Text *)},
    {{NULL}},
};

static const LibraryRow pattern_methods[] = {
    {LIBRARY_ROW("coincide", MAY_THROW, bool, quetzal_pattern_matches, Object *, const Text *)},
    {LIBRARY_ROW("coincide_desde_inicio", MAY_THROW, bool, quetzal_pattern_matches_start, Object *,
                 const Text *)},
    {LIBRARY_ROW("coincide_completo", MAY_THROW, bool, quetzal_pattern_matches_whole, Object *,
                 const Text *)},
    {LIBRARY_ROW("contar", MAY_THROW, int64_t, quetzal_pattern_count, Object *, const Text *)},
    {LIBRARY_ROW("buscar", MAY_THROW, Value, quetzal_pattern_find, Object *, const Text *)},
    {LIBRARY_ROW("buscar_posicion", MAY_THROW, Value, quetzal_pattern_locate, Object *, const Text *)},
    {LIBRARY_ROW("buscar_todo", MAY_THROW, List *, quetzal_pattern_find_all, Object *, const Text *)},
    {LIBRARY_ROW("buscar_grupos", MAY_THROW, List *, quetzal_pattern_find_groups, Object *, const Text *)},
    {LIBRARY_ROW("reemplazar", MAY_THROW, Text *, quetzal_pattern_replace, Object *, Text *, Text *)},
    {LIBRARY_ROW("reemplazar_todo", MAY_THROW, Text *, quetzal_pattern_replace_all, Object *, Text *,
                 const Text *)},
    {LIBRARY_ROW("dividir", MAY_THROW, List *, quetzal_pattern_split, Object *, Text *)},
    {LIBRARY_ROW("patron", MAY_THROW, Text *, quetzal_pattern_source, Object *)},
    {LIBRARY_ROW("es_valida", MAY_THROW, bool, quetzal_pattern_is_valid, Object *)},
    {LIBRARY_ROW("diagnosticar", MAY_THROW, Map *, quetzal_pattern_diagnose, Object *)},
    {LIBRARY_ROW("grupos_nombrados", MAY_THROW, List *, quetzal_pattern_group_names, Object *)},
    {LIBRARY_ROW("ignorar_mayusculas", MAY_THROW, bool, quetzal_pattern_ignores_case, Object *)},
    {LIBRARY_ROW("multilinea", MAY_THROW, bool, quetzal_pattern_is_multiline, Object *)},
    {LIBRARY_ROW("punto_total", MAY_THROW, bool, quetzal_pattern_dot_matches_all, Object *)},
    {LIBRARY_ROW("unicode", MAY_THROW, bool, quetzal_pattern_is_unicode, Object *)},
    {LIBRARY_ROW("con_ignorar_mayusculas", MAY_THROW, Object *, quetzal_pattern_with_ignored_case, Object *,
                 bool)},
    {LIBRARY_ROW("con_multilinea", MAY_THROW, Object *, quetzal_pattern_with_multiline, Object *, bool)},
    {LIBRARY_ROW("con_punto_total", MAY_THROW, Object *, quetzal_pattern_with_dot_all, Object *, bool)},
    {LIBRARY_ROW("con_unicode", MAY_THROW, Object *, quetzal_pattern_with_unicode, Object *, bool)},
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

static const LibraryRow bits_constructors[] = {
    {LIBRARY_ROW("Bits", MAY_THROW, Object *, quetzal_bits_empty, void)},
    {LIBRARY_ROW("Bits", MAY_THROW, Object *, quetzal_bits_new, Value)},
    {{NULL}},
};

static const LibraryRow bits_functions[] = {
    {LIBRARY_ROW("vacio", MAY_THROW, Object *, quetzal_bits_empty, void)},
    {LIBRARY_ROW("desde_lista", MAY_THROW, Object *, quetzal_bits_of_list, const List *)},
    {LIBRARY_ROW("desde_texto", MAY_THROW, Object *, quetzal_bits_of_text, Text *)},
    {LIBRARY_ROW("desde_hex", MAY_THROW, Object *, quetzal_bits_of_hex, const Text *)},
    {LIBRARY_ROW("combinar", MAY_THROW, Object *, quetzal_bits_combine, const List *)},
    {{NULL}},
};

static const LibraryRow bits_methods[] = {
    {LIBRARY_ROW("longitud", MAY_THROW, int64_t, quetzal_bits_length, Object *)},
    {LIBRARY_ROW("obtener", MAY_THROW, int64_t, quetzal_bits_get, Object *, int64_t)},
    {LIBRARY_ROW("establecer", MAY_THROW, Object *, quetzal_bits_with, Object *, int64_t, int64_t)},
    {LIBRARY_ROW("trozo", MAY_THROW, Object *, quetzal_bits_slice, Object *, int64_t, int64_t)},
    {LIBRARY_ROW("rebanada", MAY_THROW, Object *, quetzal_bits_slice, Object *, int64_t, int64_t)},
    {LIBRARY_ROW("concatenar", MAY_THROW, Object *, quetzal_bits_concatenate, Object *, Value)},
    {LIBRARY_ROW("es_igual", MAY_THROW, bool, quetzal_bits_equal, Object *, Value)},
    {LIBRARY_ROW("texto", MAY_THROW, Text *, quetzal_bits_text, Object *)},
    {LIBRARY_ROW("a_texto", MAY_THROW, Text *, quetzal_bits_text, Object *)},
    {LIBRARY_ROW("a_hex", MAY_THROW, Text *, quetzal_bits_hex, Object *)},
    {LIBRARY_ROW("lista", MAY_THROW, List *, quetzal_bits_list, Object *)},
    {LIBRARY_ROW("a_lista", MAY_THROW, List *, quetzal_bits_list, Object *)},
    {LIBRARY_ROW("fijar", MAY_THROW, void, quetzal_bits_set, Object *, int64_t, int64_t)},
    {LIBRARY_ROW("agregar", MAY_THROW, void, quetzal_bits_add, Object *, int64_t)},
    {LIBRARY_ROW("extender", MAY_THROW, void, quetzal_bits_extend, Object *, Value)},
    {LIBRARY_ROW("limpiar", MAY_THROW, void, quetzal_bits_clear, Object *)},
    {LIBRARY_ROW("y", MAY_THROW, Object *, quetzal_bits_and, Object *, Value)},
    {LIBRARY_ROW("o", MAY_THROW, Object *, quetzal_bits_or, Object *, Value)},
    {LIBRARY_ROW("oexclusivo", MAY_THROW, Object *, quetzal_bits_xor, Object *, Value)},
    {LIBRARY_ROW("negar", MAY_THROW, Object *, quetzal_bits_not, Object *)},
    {LIBRARY_ROW("desplazar_izquierda", MAY_THROW, Object *, quetzal_bits_shift_left, Object *, int64_t)},
    {LIBRARY_ROW("desplazar_derecha", MAY_THROW, Object *, quetzal_bits_shift_right, Object *, int64_t)},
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
