use "lang/cli" = cli
print(cli.parseConsoleArgs("go -2.5 true \"two words\" --depth=3 +ab -c"), cli.parseConsoleArgs("a ? b"))
@cli.command("add")
function add(line) { print(sum(line.args)) }
@cli.command("quit")
function quit() { cli.stopApp() }
@cli.tick
function beat() { put("*") }
cli.setPrefix("$ ")
cli.runApp()
print(add, input(), input())
