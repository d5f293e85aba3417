# Threads that use one file wait for the first to load it. A cycle is still an error.
function read() {
    use "slow.q" = slow
    return slow.value
}
readers = [Thread(read, []) through 0:3 as n]
for reader in readers { reader.start() }
print(read(), [reader.waitForResult() for reader in readers])
