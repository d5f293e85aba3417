# An endless async loop lets the main program go on, and ends with it.
beats = 0
async while true { beats += 1 }
while beats < 3 {}
print("main goes on")
