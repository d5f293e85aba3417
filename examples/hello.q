print("Kamisaraki, uraqpacha!")
