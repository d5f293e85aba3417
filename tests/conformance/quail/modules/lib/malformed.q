print("fine")
x = (
