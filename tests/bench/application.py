"""A long CFGS program of functions and classes with loops, of which few get hot, as in a real application.

Each kind of part is a template beside a Python model of it. A part defines part$n(values), which gives a number.
"""

import random
from collections import Counter
from string import Template
from typing import Callable

from scripts import Script

MODULUS = 1_000_003
VALUE_COUNT = 40
HOT_EVERY, HOT_CALLS = 50, 2_000  # Every fiftieth part is called that often, and the others once.

ACCOUNT = """\
class Account$n(limit) {
    var balance = 0;
    var history = [];
    func post(amount) {
        if (this.balance + amount > this.limit) {
            this.history.push(this.balance);
            this.balance = 0;
        }
        this.balance += amount;
    }
    func largest() {
        var best = this.balance;
        foreach (var entry in this.history) {
            if (entry > best) { best = entry; }
        }
        return best;
    }
}
func part$n(values) {
    const account = new Account$n($a * 100);
    for (var i = 0; i < len(values); i++) {
        account.post(values[i] % $b + i);
    }
    return account.largest() + len(account.history);
}"""


def account(values: list[int], a: int, b: int) -> int:
    balances = [0]
    for index, value in enumerate(values):
        if balances[-1] + value % b + index > a * 100:
            balances.append(0)
        balances[-1] += value % b + index
    return max(balances) + len(balances) - 1


TALLY = """\
func part$n(values) {
    const counts = {};
    foreach (var value in values) {
        const key = "bin" + (value + $b) % $a;
        if (counts.contains(key)) {
            counts[key] = counts[key] + 1;
        } else {
            counts[key] = 1;
        }
    }
    var score = 0;
    foreach (var name, count in counts) {
        score += len(name) * count * count;
    }
    return score;
}"""


def tally(values: list[int], a: int, b: int) -> int:
    counts = Counter(f"bin{(value + b) % a}" for value in values)
    return sum(len(name) * count * count for name, count in counts.items())


RANKING = """\
func part$n(values) {
    const ranked = [];
    foreach (var value in values) {
        const score = value * $a % $b;
        var place = len(ranked);
        ranked.push(score);
        while (place > 0 && ranked[place - 1] > score) {
            ranked[place] = ranked[place - 1];
            place--;
        }
        ranked[place] = score;
    }
    return ranked[len(ranked) / 2] + ranked[len(ranked) - 1];
}"""


def ranking(values: list[int], a: int, b: int) -> int:
    ranked = sorted(value * a % b for value in values)
    return ranked[len(ranked) // 2] + ranked[-1]


VALIDATION = """\
func check$n(record) {
    if (record.amount % $a == 0) { throw "refused"; }
    return "item " + record.id + ": " + record.amount;
}
func part$n(values) {
    var report = "", refused = 0;
    for (var i = 0; i < len(values); i++) {
        try {
            report += check$n({"id": i, "amount": values[i] + $b});
        } catch (error) {
            refused++;
        }
    }
    return len(report) + refused * $b;
}"""


def validation(values: list[int], a: int, b: int) -> int:
    return sum(len(f"item {index}: {value + b}") if (value + b) % a else b for index, value in enumerate(values))


WINDOWS = """\
func part$n(values) {
    var best = 0, rises = 0;
    for (var start = 0; start + $a <= len(values); start++) {
        var sum = 0;
        for (var i = 0; i < $a; i++) {
            sum += values[start + i] * (i + 1) % $b;
        }
        if (sum > best) {
            best = sum;
            rises++;
        }
    }
    return best + rises;
}"""


def windows(values: list[int], a: int, b: int) -> int:
    best = rises = 0
    for start in range(len(values) - a + 1):
        total = sum(values[start + index] * (index + 1) % b for index in range(a))
        if total > best:
            best, rises = total, rises + 1
    return best + rises


KINDS: list[tuple[str, Callable[[list[int], int, int], int]]] = [
    (ACCOUNT, account), (TALLY, tally), (RANKING, ranking), (VALIDATION, validation), (WINDOWS, windows)]


def application(line_count: int) -> Script:
    chance = random.Random(1)
    values = [chance.randrange(1000) for _ in range(VALUE_COUNT)]
    lines = ['import "CFGS.StandardLibrary.dll";', f"const values = {values};", "var total = 0;"]
    calls: list[str] = []
    total = 0
    while len(lines) + len(calls) < line_count:
        number = len(calls)
        template, model = chance.choice(KINDS)
        a, b = chance.randrange(3, 17), chance.randrange(50, 500)
        lines += Template(template).substitute(n=number, a=a, b=b).splitlines()
        call = f"total = (total + part{number}(values)) % {MODULUS};"
        count = 1 if number % HOT_EVERY else HOT_CALLS
        calls.append(call if count == 1 else f"for (var turn = 0; turn < {count}; turn++) {{ {call} }}")
        total = (total + count * model(values, a, b)) % MODULUS
    return Script("\n".join([*lines, *calls, "print(total);"]), f"{total}\n")
