# A class that is reached by walking a dict gains a member, which hides a global from its methods.
label = "none"
class Circle { function describe(this) { return "a " + label } }
print(Circle().describe())
registry = {"Circle" = Circle}
for name, kind in registry kind.label = name
print(Circle().describe(), label)
