"""Random damage to a file, of the kinds that editors, transfers and typing do."""

import re

_ODD = [
    "", "0", "-0", "1", "-1", "90", "-90", "1e308", "1e-320", "9" * 400, "nan", "inf", "-999",
    "1,234", "²", "٣", '"', "\n", "\r", "\t", ",", ";", "°", "%", ":", "\x00", "\ufeff", "\x1b",
    "Jan", "month", "name", "null", "[]", "{}", "true", "2020-02-30", "13",
    "(%)", "(MJ/m2)", "#", "x" * 300,
]  # fmt: skip


def mangled(data, dice):
    for _ in range(dice.randint(1, 4)):
        at, kind = dice.randrange(len(data) + 1), dice.randrange(9)
        lines = data.split(b"\n")
        if kind < 4 and (
            tokens := list(re.finditer(rb"[\w.-]+", data[: dice.choice([300, 3000])]))
        ):
            token = dice.choice(tokens)
            data = data[: token.start()] + dice.choice(_ODD).encode() + data[token.end() :]
        elif kind == 4:
            data = data[:at] + dice.choice(_ODD).encode() + data[at:]
        elif kind == 5:
            data = data[:at] + dice.randbytes(dice.randint(0, 2)) + data[at + dice.randint(1, 9) :]
        elif kind == 6:
            data = data[:at]
        elif kind == 7:
            lines.insert(dice.randrange(len(lines)), dice.choice(lines))
            data = b"\n".join(lines)
        else:
            lines.pop(dice.randrange(min(len(lines), 15)))
            data = b"\n".join(lines)
    return data
