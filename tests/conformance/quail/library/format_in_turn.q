# Each value of format replaces its mark in what the values before it have left.
print("%1 of %0, %1".format([2.5, "ñ"]))
print("%0 and %1".format(["%1", "b"]), "%1 and %0".format(["a", "%0"]))
print("%%0 %".format([1, "joined"]), "%01".format(["%", "half"]))
print("%2 %10 %x".format(["a", "b"]), "plain".format([]))
print("%9 %10 %11".format([p * 2 through 0:12 as p]))
