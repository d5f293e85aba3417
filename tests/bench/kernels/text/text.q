# Writing a log of some megabytes by appending, then scanning it line by line.
SIZE = 6
levels = ["info", "info", "debug", "warning", "error"]
pages = ["/", "/cart", "/search/llama", "/search/alpaca", "/account/orders", "/help", "/about"]
function writeLog(seed) {
    text = ""
    through 0:100000 as id {
        seed = (seed * 75 + 74) % 65537
        text += "" + id + " " + levels[seed % 5] + " " + pages[seed % 7] + " " + seed % 900 + " ms\n"
    }
    return text
}
bytes = 0
searches = 0
timeInErrors = 0
through 0:SIZE as round {
    log = writeLog(round + 1)
    bytes += log.size()
    for line in log.split("\n") {
        if "search" in line { searches += 1 }
        fields = line.split(" ")
        if fields[1] == "error" { timeInErrors += num(fields[3]) }
    }
}
print(bytes)
print(searches)
print(timeInErrors)
