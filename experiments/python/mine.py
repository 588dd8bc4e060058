"""A rounding method as a program: one JSON problem in, and x out. Copy it, and put your own method in `solve`."""

import json
import random
import sys


def solve(y, rows, rng):
    """Fixes the variables in a random order, each to the value that adds less to the rows' squared errors."""
    columns = [[] for _ in y]
    for j, row in enumerate(rows):
        for i, coefficient in zip(row["indices"], row["coefficients"]):
            columns[i].append((j, coefficient))

    x = [round(value) for value in y]
    errors = [0.0] * len(rows)
    order = [i for i, value in enumerate(y) if 0 < value < 1]
    rng.shuffle(order)
    for i in order:
        squares = [sum((errors[j] + a * (bit - y[i])) ** 2 for j, a in columns[i]) for bit in (0, 1)]
        x[i] = int(squares[1] < squares[0])
        for j, a in columns[i]:
            errors[j] += a * (x[i] - y[i])
    return x


if __name__ == "__main__":
    problem = json.load(sys.stdin)
    # Draw only from this seed, so that a trial can be repeated. Print anything but x to sys.stderr.
    print(json.dumps(solve(problem["y"], problem["rows"], random.Random(problem["seed"]))))
