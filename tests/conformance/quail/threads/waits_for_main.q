# An async statement and the main program each spin on a variable that the other sets.
go = false
done = false
async {
    while not go {}
    print("worker saw the signal")
    done = true
}
print("main gives the signal")
go = true
while not done {}
print("both finished")
