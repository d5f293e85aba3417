# Threads inside a library's calls.
function relay(action, n) {
    local go = false
    async { while not go {}; print("thread of", n, "got", action(n)) }
    print("call of", n)
    go = true
    return n
}
