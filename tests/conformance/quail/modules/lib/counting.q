loaded += 1
if loaded > 1 { return }
print("first time")
