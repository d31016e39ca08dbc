r'''TOML text, cut into statements that each carry their own comments.

>>> top, team = blocks_of("""\
... # The head counts
... [team]
... helps = 1  # at most
... # size = 4
... """)
>>> team.heading.above, team.keys[0].code, team.below
('# The head counts\n', 'helps = 1  # at most\n', '# size = 4\n')

All text here is valid TOML, in which every line ends with "\n".
'''

import re
import tomllib
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

# Strings are matched so that the signs inside them are passed over.
_TOKEN = re.compile(
    r"""
      "{3} (?: \\[\s\S] | [^\\] )*? "{3,5}
    | '{3} [\s\S]*? '{3,5}
    | " (?: \\. | [^"\\] )* "
    | ' [^']* '
    | \#.*
    | [\[\]{}=\n]
    """,
    re.VERBOSE,
)


@dataclass
class Statement:
    """A heading, a key with its value, or a line of a long array.

    Attributes:
        code: Its lines, with any comment beside it.
        above: The comment lines directly above it.
        loose: What comes before those: blank lines, and comments that a blank line sets apart.
    """

    code: str
    above: str = ""
    loose: str = ""

    def __str__(self) -> str:
        return self.loose + self.above + self.code


@dataclass(eq=False)
class Block:
    """A heading and its keys. The keys of the top level have an empty heading.

    Attributes:
        below: The comment lines that directly follow its last line, and are above no other.
    """

    heading: Statement
    keys: list[Statement] = field(default_factory=list)
    below: str = ""

    def __str__(self) -> str:
        return "".join(map(str, [self.heading, *self.keys, self.below]))


def blocks_of(text: str) -> list[Block]:
    """The top level and then each section. What follows the last is a block with no code."""
    blocks = [Block(Statement(""))]
    for statement in statements_of(text):
        if statement.code and not statement.code.lstrip().startswith("["):
            blocks[-1].keys.append(statement)
            continue
        if not statement.code:
            statement = Statement("", loose=str(statement))
        last = blocks[-1]
        if last.heading.code or last.keys:
            last.below = _leading_comments(statement.loose)
            statement.loose = statement.loose.removeprefix(last.below)
        if str(statement):
            blocks.append(Block(statement))
    return blocks


def statements_of(text: str) -> Iterator[Statement]:
    """Each statement in turn, and then one with no code for the lines that are left."""
    loose = ""
    above = ""
    for line in _whole_lines(text):
        if not line.strip():
            loose += above + line
            above = ""
        elif line.lstrip().startswith("#"):
            above += line
        else:
            yield Statement(line, above, loose)
            loose = ""
            above = ""
    yield Statement("", above, loose)


def key_of(statement: Statement) -> tuple[str, ...]:
    """The parts of a heading's name or of a key, such as ("levels", "Very good")."""
    code = statement.code
    if not code.lstrip().startswith("["):
        code = code[: _equals_sign(code)] + "= 0"
    parts = []
    nested: Any = tomllib.loads(code)
    while nested and isinstance(nested, dict):
        ((part, nested),) = nested.items()
        parts.append(part)
    return tuple(parts)


def around_value(code: str) -> tuple[str, str, str]:
    r"""A key's code in three parts, of which the second is its value.

    >>> around_value('who = "#1"  # the first\n')
    ('who = ', '"#1"', '  # the first\n')
    """
    after_sign = code[_equals_sign(code) + 1 :].lstrip()
    value, beside = without_comment(after_sign)
    return code.removesuffix(after_sign), value, beside


def without_comment(code: str) -> tuple[str, str]:
    """Code up to its last sign, and the rest: any comment beside it, and the line end."""
    *_, last_token = _TOKEN.finditer("\n" + code.removesuffix("\n"))
    comment = last_token[0] if last_token[0].startswith("#") else ""
    bare = code.removesuffix("\n").removesuffix(comment).rstrip()
    return bare, code.removeprefix(bare)


def comments_in(text: str) -> list[str]:
    """Every comment, from its `#` to its last visible character."""
    return [token.rstrip() for token in _TOKEN.findall(text) if token.startswith("#")]


def _whole_lines(text: str) -> Iterator[str]:
    """The lines, with all those of one value as one."""
    start = 0
    depth = 0
    for token in _TOKEN.finditer(text):
        if token[0] in ("[", "{"):
            depth += 1
        elif token[0] in ("]", "}"):
            depth -= 1
        elif token[0] == "\n" and depth == 0:
            yield text[start : token.end()]
            start = token.end()


def _equals_sign(code: str) -> int:
    return next(token.start() for token in _TOKEN.finditer(code) if token[0] == "=")


def _leading_comments(lines: str) -> str:
    """The comment lines up to the first blank one."""
    return re.split(r"(?m)^[ \t]*\n", lines, maxsplit=1)[0]
