"""A comment stays with what it stands above or beside, and a file keeps its line ends."""

import copy
import json
import re
import tomllib

import pytest
from hypothesis import given
from hypothesis import strategies as st

from trgam_core.projects.rewriting import rewritten

START = '[candidates]\nfile = "a.csv"\n\n[[task]]\nname = "A"\n'
BO = '\n# On leave\n[[rule]]\nuse = "exclude"\nwho = "Bo"\n'
CY = '\n# Too busy\n[[rule]]\nuse = "exclude"\nwho = "Cy"\n'
DI = '\n[[rule]]\nuse = "exclude"\nwho = "Di"\n'
ORPHANS = "\n# These comments stood at parts that have been changed or removed.\n"
SKILLS = '[task.skills]  # mixed\nX = 1  # "x"\n'
LONG = '\n[[rule]]\nuse = "exclude"\nwho = [  # away\n  # first\n{}]\n'

CHANGES = {
    "remove the first": (START + BO + CY, START + CY + ORPHANS + "# On leave\n"),
    "add a key": (START + BO + CY, START + BO + "off = true\n" + CY),
    "add a rule": (START + BO + "\n# The end\n", START + BO + DI + "\n# The end\n"),
    "swap": (START + BO + CY, START + CY + BO),
    "another person": (START + BO, START + DI + ORPHANS + "# On leave\n"),
    "make a wish": (
        START + BO + CY,
        START + BO.replace("[[rule]]", "[[wish]]") + "penalty = 1\n" + CY,
    ),
    "a title stays": (
        START + "\n# RULES\n" + BO + CY,
        START + "\n# RULES\n" + CY + ORPHANS + "# On leave\n",
    ),
    "a key that is commented out": (
        START + "# weight = 2\n" + BO,
        START + "helpers = 0\n# weight = 2\n" + BO,
    ),
    "an inner table": (START + SKILLS + BO, START + "weight = 2\n" + SKILLS + '"Y z" = 2\n' + BO),
    "dotted keys": (START + "skills.X = 1  # x\n", START + "skills.X = 3  # x\nskills.Y = 2\n"),
    "a long array": (
        START + LONG.format("  'Bo', \"Cy\",  # ill\n  'Di' # abroad\n"),
        START + LONG.format('  "Cy",  # ill\n  \'Di\', # abroad\n  "Ed",\n'),
    ),
    "tasks in an array": (
        'task = [\n  { name = "A" },  # a\n  { name = "B" },  # b\n]\ncandidates.file = "a"\n',
        'task = [\n  { name = "B", weight = 2 },  # b\n]\ncandidates.file = "a"\n'
        + ORPHANS
        + "# a\n",
    ),
}


@pytest.mark.parametrize("has_last_end", [True, False])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("change", CHANGES)
def test_a_change_gives_the_text_that_one_would_write(change, end, has_last_end):
    settings = tomllib.loads(CHANGES[change][1])
    old, new = (text if has_last_end else text[:-1] for text in CHANGES[change])
    assert rewritten(old.replace("\n", end), settings) == new.replace("\n", end)


def test_each_line_of_a_mixed_file_keeps_its_end():
    old = START.replace("\n", "\r\n") + "weight = 2\n"
    assert rewritten(old, tomllib.loads(old + DI), "Hi") == old + (DI + "\n# Hi\n").replace(
        "\n", "\r\n"
    )


def test_an_empty_section_stays():
    text = START + "\n[team]  # nothing yet\n# size = 3\n"
    assert rewritten(text, tomllib.loads(START)) == text


AWKWARD = st.sampled_from(["x", "# no comment", '"""', "a\n[[rule]]", "\u2028", "= ]", "\\"])
OPTIONS = st.dictionaries(st.sampled_from(["a", "b", "c"]), AWKWARD | st.lists(AWKWARD, max_size=2))


@st.composite
def files(draw):
    """A file whose comments each name their owner, as in "# above P1.who", and its settings."""
    lines = ["[candidates]", 'file = "a.csv"', "[[task]]", 'name = "A"']
    for number in range(draw(st.integers(0, 4))):
        who = f"P{number}"
        statements = {who: draw(st.sampled_from(["[[rule]]", "  [[ rule ]]", "[[wish]]"]))}
        for key, value in {"use": "own", "who": who, **draw(OPTIONS)}.items():
            statements[f"{who}.{key}"] = f"{key} = {json.dumps(value, ensure_ascii=False)}"
        if "wish" in statements[who]:
            statements[f"{who}.penalty"] = "penalty = 1"
        for owner, code in statements.items():
            lines += draw(st.sampled_from([[], [""], ["", f"# loose {owner}", ""]]))
            lines += draw(st.sampled_from([[], [f"# above {owner}"]]))
            lines.append(code + draw(st.sampled_from(["", f"  # beside {owner}"])))
    end = draw(st.sampled_from(["\n", "\r\n"]))
    return end.join(lines) + draw(st.sampled_from(["", end])), end


def edit(draw, settings):
    """Remove, add, move and change rules, and turn rules and wishes into each other."""
    entries = [*settings.pop("rule", []), *settings.pop("wish", [])]
    entries += [{"use": "own", "who": f"New{number}"} for number in range(draw(st.integers(0, 2)))]
    for entry in draw(st.permutations(entries)):
        action = draw(st.sampled_from(["keep", "keep", "remove", "change", "turn"]))
        if action == "change":
            entry.pop(draw(st.sampled_from("abc")), None)
            entry.update(draw(OPTIONS))
        if action == "turn" and not entry.pop("penalty", None):
            entry["penalty"] = 2
        if action != "remove":
            settings.setdefault("wish" if "penalty" in entry else "rule", []).append(entry)
    return settings


def owners(lines):
    """What each line of code is, in the words of the comments, by its number."""
    found = {}
    headings = [number for number, line in enumerate(lines) if re.match(r" *\[\[ ?[rw]", line)]
    for start, end in zip(headings, [*headings[1:], len(lines)], strict=False):
        who = tomllib.loads("\n".join(lines[start + 1 : end]))["who"]
        found[start] = who
        for number in range(start + 1, end):
            if key := re.match(r"\w+", lines[number]):
                found[number] = f"{who}.{key[0]}"
    return found


@given(files(), st.data())
def test_comments_follow_their_owners_through_random_edits(file, data):
    text, end = file
    settings = tomllib.loads(text)
    assert rewritten(text, settings) == text

    settings = edit(data.draw, copy.deepcopy(settings))
    result = rewritten(text, settings)
    assert tomllib.loads(result) == settings
    assert set(re.findall(r"\r?\n", result)) == {end}

    comment = r"# (above|beside|loose) ([\w.]+)"
    assert sorted(re.findall(comment, result)) == sorted(re.findall(comment, text))
    lines = result.replace(end, "\n").partition(ORPHANS)[0].split("\n")
    line_of = {owner: number for number, owner in owners(lines).items()}
    for place, owner in re.findall(comment, text):
        if place == "loose":
            continue
        if owner not in line_of:
            assert not any(line.endswith(f"# {place} {owner}") for line in lines)
        elif place == "above":
            assert lines[line_of[owner] - 1] == f"# above {owner}"
        else:
            assert lines[line_of[owner]].endswith(f"  # beside {owner}")
    for number in line_of.values():
        assert not lines[number - 1].startswith("# loose")
