# A hook on String rewrites the literal keys of a dict, so a merge replaces members that it does not name.
class Box { function size(this) { return 1 } }
items = [1]
print(Box.size(null), items.size())
String._tostring = (this) -> "size"
Box % {"other" = (this) -> "of the class"}
items % {"other" = (this) -> "of the list"}
print(Box.size(null), items.size())
