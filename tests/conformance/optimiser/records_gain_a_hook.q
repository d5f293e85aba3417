function total(d) {
    local result = 0
    through 0:20000 as i { d.count = i; result += d.count }
    return result
}
plain = {"count" = 0, "other" = 1}
print(total(plain))
hooked = {"count" = 0, "other" = 1}
hooked._get_count = (this) -> 2
print(total(hooked), hooked["count"], total(plain))

# Records share their keys, and nothing else.
through 0:2 as i {
    record = {"b" = i, "a" = i + 10}
    for k, v in record { print(k, v) }
    record["c"] = 5
    print(record)
}
