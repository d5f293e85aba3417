# YAML 1.1: merge keys, tags, and the ways to write a number.
use "lang/storage" = storage
data = storage.loadYaml("base: &b {port: 80}\nsite:\n  <<: *b\n  name: x\nn: !!int 3\nmode: 010\nsize: 1_000")
print(data["site"]["port"])
print(data["n"] == 3, data["mode"] == 8, data["size"] == 1000)
site = storage.loadYaml("a: &a {x: 1, y: 1}\nb: &b {y: 2, z: 2}\nc: {x: 0, <<: [*a, *b], '<<': 4}")["c"]
print(site.x, site.y, site.z, site["<<"], storage.loadYaml(storage.saveYaml(site))["<<"])
print(storage.loadYaml("v: [-0x1F, 0b101, 1:30, 1_0.5, -.inf, _1, 0x]")["v"])
print(storage.loadYaml("v: !!seq [!!str 1, !!float '010', !!bool 'yes', !!null '']")["v"] == ["1", 10, true, null])
put(storage.saveYaml({"v" = ["010", "1_0"]}))
print(storage.loadYaml("v: [!Ref name, !point [1, 2], !!set {b}, !!binary aGk=, {<<: 1}]")["v"])
for text in ["a: !!int x", "<<: [1]"] {
    try { storage.loadYaml(text) } catch UnsuitableValueException as fault { print(fault.message) }
}
