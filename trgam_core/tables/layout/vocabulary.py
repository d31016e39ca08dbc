"""The words by which people label the parts of a table, in English and a few other languages.

Each function tests one label, and its docstring gives labels that pass. A name that begins with
`heads_` is a test of a column's header. One with `may_` is a weak clue, which cells must confirm.
Most go by whole words, so that a telling word does not condemn a task or a person:

>>> is_summary("Team total"), is_summary("Total Recall"), heads_attribute("Cost control")
(True, False, False)
"""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from typing import Literal


def _set(words: str) -> frozenset[str]:
    return frozenset(words.split())


# Headers of the people.
_NAME = _set(
    "name names fullname surname employee employees person people candidate candidates member "
    "members staff player reviewer student applicant worker who nom nombre nome naam navn namn "
    "colleague teammate respondent participant mitarbeiter имя фио 姓名 氏名 名前 이름 "
    "jugador jogador joueur spieler speler giocatore alumno aluno élève schüler leerling nimi"
)
_ASKING = _set("tell us give enter please what is s your student pupil employee player member")
_FIRST_NAME = _set("firstname givenname forename vorname prénom")
_LAST_NAME = _set("lastname familyname surname nachname nom")
_ENTRANT = _set("swimmer athlete runner rider competitor pupil volunteer first")
_CROWD = _set(
    "pupils students participants players children kids attendees guests volunteers child "
    "schüler teilnehmer élèves élève alumnos alumno namen noms nombres"
)
_LIST = _set("class list roster register attendance klasse classe liste clase lista")
_ID = _set("# № id no nr num number index row rownames serial sn sno sr sl rank")

# Headers of a long table, and of ranked choices.
_ORDINALS = ("first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth")
_CHOICE = "(?:choice|preference|pref|pick|wish|rank|wahl|wunsch|choix)"
_RANKED_CHOICE = re.compile(
    rf"\b(\d\d?)(?:st|nd|rd|th|\.)?[ _-]?{_CHOICE}\b|{_CHOICE}[ _#-]*(\d\d?)\b"
)
# Parts of words, since many languages join them to others or inflect them.
_OF_CHOICES = re.compile(
    r"choice|choose|pr[eé]f[eé]r|priorit|wish|\brank|\bpicks?\b|favou?rit|wahl|w[uü]nsch|choix"
    r"|v(oe|œ)u|opci[oó]n|op[cç][aã]o|elecci|escolha|scelta|keuze|voorkeur|valg\b|ønske|wyb[oó]r"
    r"|volba|toive|tercih|выбор|志望|志愿|希望|지망"
)
_REFUSAL = _set(
    "not no never avoid apart away least veto cannot dislike nicht kein keine pas non niet evitar"
)
_ACTIVITY = _set("event stroke race discipline activity project station role shift trade job test")
_TASK = _set("task tasks skill skills competency competencies competence subject topic aufgabe")
_SCORE = _set("score scores rating level value mark grade points proficiency")

_THINGS = _set(
    "tool tools technology technologies machine machines equipment languages activities projects "
    "trades stations roles topics subjects events"
)

# Labels of the places of a task.
PLACES = _set(
    "places capacity capacities seats spots slots spaces size limit quota max maximum plätze "
    "kapazität capacité plazas capacidad cupo vagas posti plaatsen"
)
# Words that may stand beside those. Any other, as in "Supervisor places", means something else.
BESIDE_PLACES = _set(
    "of no number at available total group class per task people persons students pupils "
    "participants members reviewers"
)

# Headers of facts about a person.
_UNIT = re.compile(r"[(\[].*|(/|\bper\b) ?(hour|day|week|month|year|annum)\b.*", re.IGNORECASE)
_ATTRIBUTE = _set(
    "age wage wages salary cost costs rate price pay fee budget year years phone zip postcode fte "
    "tenure hours date gehalt salaire salario"
)
_DATE = _set("date dob birthday birthdate born timestamp datum geburtsdatum fecha")
_PHONE = _set("phone telephone tel mobile cell fax whatsapp telefon handy téléphone teléfono")
_CODE = _set(
    "code zip zipcode postcode plz badge locker seat roll upn ssn pin uid matric matriculation "
    "matrikelnummer studentid userid"
)
_MEASURE = _set("marks grades gpa iq elo income height weight skill ability experience")
_GROUP = _set(
    "site office location city country region department dept unit group gender sex role room "
    "job title position timestamp"
)

# Labels of legends and footers.
_LEVEL = _set(
    "none novice beginner basic learning intermediate competent capable proficient skilled "
    "advanced expert poor weak fair good strong excellent low medium high"
)
_ANSWER = _set(
    "yes no maybe x y n true false conflict ja nein nee vielleicht oui non sí si sim não "
    "gut mittel schlecht hoch niedrig alto medio bajo"
)
_LEGEND = _set(
    "key legend scale notes note level levels rating ratings scoring legende légende leyenda"
)
_FOOTER = _set("exported generated printed updated source prepared reviewed approved note notes")

# Labels of rows and columns that sum up the others, or say how to judge them.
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

# Words that may stand beside any of those without changing what a label means.
_FILLER = _set(
    "grand sub team score scores skill skills level levels points rating per of all the task "
    "person people staff column row weighted dev deviation standard full our your possible"
)

_LONGEST_LABEL = 200  # characters that are looked at
_MOST_WORDS_IN_NAME = 3  # beneath the table, where more are taken for a sentence


def words(label: str) -> list[str]:
    """A label's words: "Employee_ID" and "employeeId" both give "employee" and "id"."""
    label = unicodedata.normalize("NFKC", label[:_LONGEST_LABEL])
    label = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", label)
    label = label.casefold().replace("s/n", "sn")
    return re.findall(r"#|[^\W\d_]+", label)


def _only(label: str, vocabulary: frozenset[str]) -> bool:
    """Whether a label has one of these words and no other that matters. "Level 2" is a name."""
    used = set(words(label))
    if used.isdisjoint(vocabulary) or label[-1].isdigit():
        return False
    return used - vocabulary <= _FILLER


def heads_names(label: str) -> bool:
    """Name, Employee or Full name; not "Name:" on a form, "Member 7" or "Team name"."""
    names_a_thing = words(label) in (["team", "name"], ["task", "name"], ["skill", "name"])
    if names_a_thing or re.search(r"\d|:$", label):
        return False
    return _only(label, _NAME) or part_of_name(label) is not None


def heads_people(label: str) -> bool:
    """Name, Pupil or Students: a label that plainly stands over a list of people."""
    return may_head_names(label) or asks_name(label) or _only(label, _CROWD)


def titles_list(label: str) -> bool:
    """Class 7a or Attendance list; not "Anna List"."""
    used = set(words(label))
    if used.isdisjoint(_LIST):
        return False
    has_other_sign = len(used & (_LIST | _CROWD | _NAME)) > 1 or any(map(str.isdigit, label))
    return has_other_sign or used <= _LIST


def asks_name(label: str) -> bool:
    """A form's question, such as "What is your name?"."""
    return set(words(label)) - _ASKING - {"full"} == {"name"}


def part_of_name(label: str) -> Literal["first", "last"] | None:
    """The part that a header such as "Your first name" or "Surname" asks for."""
    key = "".join(word for word in words(label) if word not in _ASKING)
    if key in _FIRST_NAME:
        return "first"
    if key in _LAST_NAME:
        return "last"
    return None


def choice_rank(label: str) -> int | None:
    """2 for "2nd choice", "Second preference" or "Rank the projects [Choice 2]"."""
    text = re.sub("|".join(_ORDINALS), _as_digit, label.lower())
    match = _RANKED_CHOICE.search(text)
    return int(match[1] or match[2]) if match else None


def speaks_of_choices(label: str) -> bool:
    """Top choice, Rank the clubs or Zweitwunsch."""
    return bool(_OF_CHOICES.search(label[:_LONGEST_LABEL].casefold()))


def heads_refusals(label: str) -> bool:
    """Avoid, or Least wanted: tasks or people that someone does not want."""
    return not _REFUSAL.isdisjoint(words(label)) and not re.search(r"\bno\W*\d", label.lower())


def _as_digit(ordinal: re.Match[str]) -> str:
    return str(_ORDINALS.index(ordinal[0]) + 1)


def heads_ids(label: str) -> bool:
    """#, No., ID or Badge number."""
    in_order = words(label)
    used = set(in_order)
    if not used:
        return False
    if label[-1].isdigit():
        return used == {"unnamed"}  # as pandas calls a column of row numbers
    if in_order[-1] == "id" or (len(used) > 1 and in_order[-1] in ("no", "nr", "number")):
        return True
    return bool(used & _ID) and used <= _ID | _NAME | {"s", "code"}


def heads_codes(label: str) -> bool:
    """Locker, Postcode or Student code; not Code, which may be a skill."""
    used = words(label)
    return bool(used) and used[-1] in _CODE and used != ["code"]


def heads_dates(label: str) -> bool:
    """Date of birth, Start date or Timestamp."""
    used = words(label)
    return bool(used) and (used[0] in _DATE or used[-1] in _DATE)


def heads_phones(label: str) -> bool:
    """Phone or Parent's mobile no."""
    used = [word for word in words(label) if word not in _ID]
    return bool(used) and used[-1] in _PHONE and used != ["mobile"] and used != ["cell"]


def heads_measure(label: str) -> bool:
    """Maths mark, Rating or Salary: numbers that say how much, however they are spread."""
    return not (_SCORE | _MEASURE).isdisjoint(words(label)) or heads_attribute(label)


def heads_tasks(label: str) -> bool:
    """Task or Skill name."""
    used = set(words(label))
    return bool(used & _TASK) and used <= _TASK | {"name"} and not re.search(r"\d", label)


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
    used = words(_UNIT.sub("", label))
    if not used:
        return False
    return used[-1] in _ATTRIBUTE or used[:2] in (["years", "of"], ["availability"])


def heads_groups(label: str) -> bool:
    """Words that many people share, and so are no names: Site, Team or Level."""
    return _only(label, _GROUP | {"team", "level"})


def opens_legend(label: str) -> bool:
    """Key, Legend or Rating scale."""
    return _only(label, _LEGEND)


def names_level(label: str) -> bool:
    """Novice or Expert."""
    return _only(label, _LEVEL)


def is_grade(word: str) -> bool:
    """Good, Yes or First choice: what someone says of a task, and so is not the name of one."""
    return is_answer(word) or speaks_of_choices(word)


def is_answer(word: str) -> bool:
    """Good, Yes or Maybe."""
    return names_level(word) or word.casefold() in _ANSWER


def heads_things(label: str) -> bool:
    """Tools or Projects: over a column that lists no people."""
    return _only(label, _THINGS)


def heads_places(label: str) -> bool:
    """Capacity, Places or Max students; not Max, who may be a person."""
    used = set(words(label))
    return bool(used & PLACES) and used <= PLACES | BESIDE_PLACES and used != {"max"}


def opens_footer(label: str) -> bool:
    """Updated, or any label that ends in a colon."""
    return label.endswith(":") or bool(_FOOTER.intersection(words(label)[:2]))


def reads_as_footer(label: str) -> bool:
    """A sentence, where a name would stand."""
    return len(label.split()) > _MOST_WORDS_IN_NAME or opens_footer(label)


def may_be_person(label: str, below_table: bool) -> bool:
    """Whether a label with no scores beside it is a name, and no heading, total or footer."""
    is_footer = below_table and reads_as_footer(label)
    return not (is_footer or label.endswith(":") or is_summary(label) or is_yardstick(label))


def is_summary(label: str) -> bool:
    """Total, Team average, North total, Max score or Required level: not a person or a task."""
    used = words(label)
    if _only(label, _TOTAL | _STATISTIC | _SETTING) or (used and used[-1] in _TOTAL):
        return True
    # A bare "Max" may be a person.
    return _only(label, _EXTREME | {"weighted"}) and not _OF_SCORES.isdisjoint(used)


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
    """The indices of the few labels that could be summaries, found without a step for each.

    All labels are searched as one text, for the words whose letters it has at all.
    """
    text = "\0".join(labels).lower() + "\0"
    vocabulary = _TOTAL | _STATISTIC | _SETTING | _YARDSTICKS | _EXTREME | _EVERYONE | {":\0"}
    letters = {letter for letter in set("".join(vocabulary)) if letter in text}
    places: list[int] = []
    for word in vocabulary:
        if letters.issuperset(word):
            places += _places(word, text)

    indices = set()
    index = 0
    previous = 0
    for place in sorted(places):
        index += text.count("\0", previous, place)
        indices.add(index)
        previous = place
    return sorted(indices)


def _places(word: str, text: str) -> Iterator[int]:
    place = text.find(word)
    while place >= 0:
        yield place
        place = text.find(word, place + 1)
