print("as compiled")
