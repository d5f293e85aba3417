# No turn ends between a loop's test and its body, and a thread that starts again has no result yet.
function use_up_first_turn() { through 0:3400000 as i {} }
left = 200000
function take() {
    use_up_first_turn()
    while left > 0 { left -= 1 }
    return "done"
}
workers = [Thread(take, []) through 0:3 as n]
for worker in workers { worker.start() }
print([worker.waitForResult() for worker in workers], left)
workers[0].start()
print(workers[0].getResult(), workers[0].waitForResult())
