"""The words by which people label the parts of a table, in English and a few other languages."""

import re
import unicodedata
from collections.abc import Iterator, Sequence


def _set(words: str) -> frozenset[str]:
    return frozenset(words.split())


_NAME = _set(
    "name names fullname surname employee employees person people candidate candidates member "
    "members staff player reviewer student applicant worker who nom nombre nome naam navn namn "
    "colleague teammate respondent participant mitarbeiter имя фио 姓名 氏名 名前 이름"
)
_ASKING = _set("tell us give enter please what is s your student pupil employee player member")
_ORDINALS = ("first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth")
_ACTIVITY = _set("event stroke race discipline activity project station role shift trade job test")
_ENTRANT = _set("swimmer athlete runner rider competitor pupil volunteer first")
_ID = _set("# № id no nr num number index row rownames serial sn sno sr sl rank")
_TASK = _set("task tasks skill skills competency competencies competence subject topic aufgabe")
_SCORE = _set("score scores rating level value mark grade points proficiency")
_ATTRIBUTE = _set(
    "age wage wages salary cost costs rate price pay fee budget year years phone zip postcode fte "
    "tenure hours date gehalt salaire salario"
)
_GROUP = _set(
    "site office location city country region department dept unit group gender sex role room "
    "job title position timestamp"
)
_LEVEL = _set(
    "none novice beginner basic learning intermediate competent capable proficient skilled "
    "advanced expert poor weak fair good strong excellent low medium high"
)
_LEGEND = _set(
    "key legend scale notes note level levels rating ratings scoring legende légende leyenda"
)
_FOOTER = _set("exported generated printed updated source prepared reviewed approved note notes")
_TOTAL = _set(
    "total totals subtotal average averages avg summe gesamt durchschnitt mittelwert moyenne "
    "promedio totale totaal gemiddelde итого среднее 合计 总计 平均 合計"
)
_STATISTIC = _set("sum mean median count stdev std sd overall maximum minimum headcount")
_SETTING = _set(
    "weight weights required requirement target needed gap coverage category description "
    "comment comments remarks notes"
)
_YARDSTICKS = frozenset(
    (
        *_set("benchmark highest ideal importance lowest priority threshold weighting"),
        *("out of", "marks out of", "full marks", "pass mark", "perfect score"),
        *("points possible", "possible points"),
    )
)
_EVERYONE = _set("team all everyone")
_EXTREME = _set("max min highest lowest best")
_OF_SCORES = _set("score scores level points rating possible")
_FILLER = _set(
    "grand sub team score scores skill skills level levels points rating per of all the task "
    "person people staff column row weighted dev deviation standard full our your possible"
)


def words(label: str) -> list[str]:
    """A label's words: "Employee_ID" and "employeeId" both give "employee" and "id"."""
    label = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", unicodedata.normalize("NFKC", label[:200]))
    return re.findall(r"#|[^\W\d_]+", label.casefold().replace("s/n", "sn"))


def _only(label: str, vocabulary: frozenset[str]) -> bool:
    """Whether a label has one of these words and no other that matters. "Level 2" is a name."""
    found = set(words(label))
    return bool(found & vocabulary) and found <= vocabulary | _FILLER and not label[-1].isdigit()


def heads_names(label: str) -> bool:
    """Name, Employee or Full name; not "Name:" on a form, "Member 7" or "Team name"."""
    owned = words(label) in (["team", "name"], ["task", "name"], ["skill", "name"])
    known = _only(label, _NAME) or part_of_name(label) is not None
    return known and not owned and not re.search(r"\d|:$", label)


def asks_name(label: str) -> bool:
    """A form's question, such as "What is your name?"."""
    return set(words(label)) - _ASKING - {"full"} == {"name"}


def part_of_name(label: str) -> int | None:
    """0 for the header of first names, 1 for that of last names."""
    key = "".join(word for word in words(label) if word not in _ASKING)
    firsts = ("firstname", "givenname", "forename", "vorname", "prénom")
    lasts = ("lastname", "familyname", "surname", "nachname", "nom")
    return 0 if key in firsts else 1 if key in lasts else None


def choice_rank(label: str) -> int | None:
    """2 for "2nd choice", "Second preference" or "Rank the projects [Choice 2]"."""
    text = re.sub("|".join(_ORDINALS), lambda m: str(_ORDINALS.index(m[0]) + 1), label.lower())
    kind = "(?:choice|preference|pref|pick|wish|rank|wahl|wunsch|choix)"
    found = re.search(rf"\b(\d\d?)(?:st|nd|rd|th|\.)?[ _-]?{kind}\b|{kind}[ _#-]*(\d\d?)\b", text)
    return int(found[1] or found[2]) if found else None


def heads_ids(label: str) -> bool:
    """#, No., ID or Badge number."""
    found = set(words(label))
    if label[-1:].isdigit():
        return found == {"unnamed"}  # as pandas calls a column of row numbers
    if len(found) > 1 and words(label)[-1] in ("no", "nr", "number"):
        return True
    return words(label)[-1:] == ["id"] or bool(found & _ID and found <= _ID | _NAME | {"s", "code"})


def heads_tasks(label: str) -> bool:
    """Task or Skill name."""
    found = set(words(label))
    return bool(found & _TASK) and found <= _TASK | {"name"} and not re.search(r"\d", label)


def may_head_names(label: str) -> bool:
    """Name, or Swimmer: the people of a long table, though it could be a task in a wide one."""
    return heads_names(label) or _only(label, _ENTRANT)


def may_head_tasks(label: str) -> bool:
    """Event or Project: the tasks of a long table, but a mere fact in a wide one."""
    return not _ACTIVITY.isdisjoint(words(label))


def heads_scores(label: str) -> bool:
    """Score or Skill level."""
    return _only(label, _SCORE)


def heads_attribute(label: str) -> bool:
    """Numbers that are facts about a person: Age, Cost per day, Pay (EUR); not Cost control."""
    unit = r"[(\[].*|(/|\bper\b) ?(hour|day|week|month|year|annum)\b.*"
    found = words(re.sub(unit, "", label, flags=re.IGNORECASE))
    return bool(found) and (
        found[-1] in _ATTRIBUTE or found[:2] in (["years", "of"], ["availability"])
    )


def heads_groups(label: str) -> bool:
    """Words that many people share, and so are no names: Site, Team or Level."""
    return _only(label, _GROUP | {"team", "level"})


def opens_legend(label: str) -> bool:
    """Key, Legend or Rating scale."""
    return _only(label, _LEGEND)


def names_level(label: str) -> bool:
    """Novice or Expert."""
    return _only(label, _LEVEL)


def opens_footer(label: str) -> bool:
    """Updated, or any label that ends in a colon."""
    return label.endswith(":") or bool(_FOOTER.intersection(words(label)[:2]))


def reads_as_footer(label: str) -> bool:
    """A sentence, where a name would stand."""
    return len(label.split()) > 3 or opens_footer(label)


def may_be_person(label: str, below_table: bool) -> bool:
    """Whether a label with no scores beside it is a name, and no heading, total or footer."""
    is_footer = below_table and reads_as_footer(label)
    return not (is_footer or label.endswith(":") or is_summary(label) or is_yardstick(label))


def is_summary(label: str) -> bool:
    """Total, Team average, North total, Max score or Required level: not a person or a task."""
    found = words(label)
    return (
        _only(label, _TOTAL | _STATISTIC | _SETTING)
        or bool(_TOTAL.intersection(found[-1:]))
        or (_only(label, _EXTREME | {"weighted"}) and not _OF_SCORES.isdisjoint(found))
    )


def is_yardstick(label: str) -> bool:
    """Out of, Pass mark or Priority: never a person, though some could be a task."""
    return label.casefold() in _YARDSTICKS


def is_also_a_name(label: str) -> bool:
    """Sum and Mean, which label summaries and are people's names as well."""
    return label.casefold() in ("sum", "mean")


def may_be_summary(label: str) -> bool:
    """Total North, Total Recall or Team: only the numbers can tell."""
    return bool(_TOTAL.intersection(words(label))) or label.lower() in _EVERYONE


def is_extreme(label: str) -> bool:
    """Max and Min, which are also names."""
    return _only(label, _EXTREME)


def worth_a_look(labels: Sequence[str]) -> list[int]:
    """The few of many labels that could be summaries, found without a step for each label."""
    text = "\0".join(labels).lower() + "\0"
    vocabulary = _TOTAL | _STATISTIC | _SETTING | _YARDSTICKS | _EXTREME | _EVERYONE | {":\0"}
    letters = {letter for letter in set("".join(vocabulary)) if letter in text}
    stems = [word for word in vocabulary if letters.issuperset(word)]
    found, index, previous = set(), 0, 0
    for place in sorted(place for stem in stems for place in _places(stem, text)):
        index += text.count("\0", previous, place)
        previous = place
        found.add(index)
    return sorted(found)


def _places(word: str, text: str) -> Iterator[int]:
    place = text.find(word)
    while place >= 0:
        yield place
        place = text.find(word, place + 1)
