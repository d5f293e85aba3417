# What makers.c needs of a script.
function failer() { return function() { throw "from the script" } }
function joiner() {
    dash = "-"
    return function(left, right) { return left + dash + right }
}
