import json
import pickle
from pathlib import Path

import pytest

from trgam_core import InputError, PluginError, load_pipeline
from trgam_core.cli import exits
from trgam_plugins import Enumeration

PLUGIN = '''
from collections.abc import Callable, Iterable
from dataclasses import InitVar, dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Protocol

import pydantic

from trgam_core import hookimpl
from trgam_plugins import Dominance, Hungarian, IdleMember, Milp

if TYPE_CHECKING:
    from decimal import Decimal

class Engine: ...
class Sink(Protocol):
    def write(self): ...

@dataclass(frozen=True)
class Drawing(Milp):
    """Draws.

    Attributes:
        draws: How many teams
            to draw.
    """

    draws: int = 1000

    def __post_init__(self):
        if self.draws < 0:
            raise ValueError("draws must not be negative")
        1 / self.draws

@dataclass
class Odd(Milp):
    engine: Engine = Engine()
    sink: Sink | None = None
    hidden: "Decimal | None" = None
    key: Callable[[int], int] = abs
    salt: bytes = b"\\xff"
    sizes: tuple[int, ...] = field(default_factory=tuple)
    steps: Iterable[int] = ()
    copy: Path | None = None
    share: Annotated[float, pydantic.Field(le=1, description="A part.")] = 1
    start: InitVar[int] = 0
    total: int = field(init=False, default=0)

    def __post_init__(self, start):
        self.total = start

class Plain(Hungarian):
    def __init__(self, depth: int, note="", *, _quick: bool = False):
        self.depth, self.note, self.quick = depth, note, _quick

class Open(Hungarian):
    def __init__(self, depth: int = 1, **more):
        self.depth, self.more = depth, more

class Model(Dominance, pydantic.BaseModel):
    keep: int = pydantic.Field(3, alias="keep-most", gt=0)

@pydantic.dataclasses.dataclass
class Checked(IdleMember):
    rounds: int = pydantic.Field(2, gt=0)

@hookimpl
def trgam_searches(): return [Drawing, Odd]
@hookimpl
def trgam_solvers(): return [Plain, Open]
@hookimpl
def trgam_refiners(): return [Model]
@hookimpl
def trgam_cases(): return [Checked]
'''


@pytest.fixture(params=["", "from __future__ import annotations"], ids=["types", "texts"])
def project(request, install, tmp_path):
    install("acme", request.param + PLUGIN)
    (tmp_path / "staff.csv").write_text("Name,A,B\nAda,1,2\nBo,4,3\n")

    def write(pipeline):
        path = tmp_path / "team.toml"
        start = 'candidates.file = "staff.csv"\ntask = [{ name = "A" }, { name = "B" }]'
        path.write_text(f"{start}\n[pipeline]\n{pipeline}")
        return path

    return write


def test_options_reach_every_kind_of_strategy_and_survive_pickling(project):
    path = project("""
        search = { use = "drawing", draws = 500 }
        solver = { use = "plain", depth = 2.0, note = [1], _quick = true }
        refiners = ["dominance", { use = "model", keep-most = 7 }]
        cases = [{ use = "checked", rounds = 4 }, { use = "shared-lead" }]
    """)
    pipeline = pickle.loads(pickle.dumps(load_pipeline(path)))
    assert pipeline.search.draws == 500
    assert vars(pipeline.solver) == {"depth": 2, "note": [1], "quick": True}
    assert (pipeline.refiners[0], pipeline.refiners[1].keep) == ("dominance", 7)
    assert (pipeline.cases[0].rounds, pipeline.cases[1]) == (4, "shared-lead")


def test_values_take_their_types_and_other_fields_keep_their_defaults(project):
    options = 'sizes = [1, 2], steps = [3], copy = "a", start = "5", hidden = 1.5'
    search = load_pipeline(project(f'search = {{ use = "odd", {options} }}')).search
    assert (search.sizes, search.steps, search.copy, search.total) == ((1, 2), [3], Path("a"), 5)
    assert search.hidden == 1.5
    assert search.engine is type(search).engine


def test_a_constructor_that_takes_any_option_gets_them(project):
    solver = load_pipeline(project('solver = { use = "open", depth = "2", x = 1 }')).solver
    assert (solver.depth, solver.more) == (2, {"x": 1})


def test_a_built_in_search_is_configured_and_no_cases_is_not_all_cases(project):
    pipeline = load_pipeline(project('search = { use = "enumeration", prune = false }\ncases = []'))
    assert (pipeline.search, pipeline.cases) == (Enumeration(prune=False), ())
    assert load_pipeline(project("")).cases is None


@pytest.mark.parametrize(
    ("setting", "message"),
    [
        ('search = { use = "drawing", drws = 1 }', "search: .*option 'drws'. Did you mean 'draws'"),
        ('search = { use = "drawing", draws = "x" }', "search: .*`draws` cannot be 'x': .*integer"),
        ('search = { use = "drawing", draws = -1 }', "search: .*draws must not be negative"),
        ('search = { use = "odd", engine = 1 }', "search: .*`engine` cannot be 1"),
        ('search = { use = "odd", share = 2 }', "search: .*`share` cannot be 2"),
        ('search = { use = "odd", total = 2 }', "search: .*no option 'total'"),
        ('search = { use = "milp", gap = 1 }', "search: .*no option 'gap'. There are none"),
        ('search = { use = "drawin" }', "no search 'drawin'. Did you mean 'drawing'"),
        ("search = { draws = 1 }", "'use' is missing from search"),
        ("search = true", "search in .* cannot be True: it must be a name in quotes, or a table"),
        ('solver = "plain"', "solver: .*`depth` is missing"),
        ('solver = { use = "plain", dept = 1 }', "solver: .*Did you mean 'depth'"),
        ('refiners = { use = "model", keep = 1 }', "refiners number 1: .*mean 'keep-most'"),
        ('refiners = [{ use = "model", keep-most = 0 }]', "number 1: .*`keep-most` cannot be 0"),
        ('cases = ["checked", { use = "checked", rounds = 0 }]', "cases number 2: .*`rounds`"),
        ('cases = [{ use = "checked", round = 1 }]', "cases number 1: .*mean 'rounds'"),
        ('cases = ["checked", {}]', "'use' is missing from cases number 2"),
        ("cases = [[]]", "cases number 1 in .* cannot be"),
    ],
)
def test_a_mistake_names_the_file_and_the_key(project, setting, message):
    with pytest.raises(InputError, match=rf"team\.toml.*{message}"):
        load_pipeline(project(setting))


def test_a_constructor_that_crashes_is_blamed(project):
    with pytest.raises(PluginError, match=r"team\.toml.*'drawing' failed: ZeroDivisionError"):
        load_pipeline(project('search = { use = "drawing", draws = 0 }'))


@pytest.mark.parametrize(("flags", "used"), [([], "drawing"), (["--search", "milp"], "milp")])
def test_a_flag_overrides_a_configured_search(project, capsys, flags, used):
    path = project('search = { use = "drawing", draws = 5 }')
    assert exits.run(["solve", str(path), "--json", *flags]) == 0
    assert json.loads(capsys.readouterr().out)["pipeline"]["search"] == used


def test_plugins_lists_the_options_of_strategies(project, capsys):
    assert exits.run(["plugins", "--json"]) == 0
    listing = json.loads(capsys.readouterr().out)
    options = {
        each["name"]: [tuple(option.values()) for option in each["options"]]
        for kind in ("searches", "solvers", "cases", "refiners")
        for each in listing[kind]
    }
    assert options["drawing"] == [("draws", "whole number", False, 1000, "How many teams to draw.")]
    assert options["plain"][:2] == [
        ("depth", "whole number", True, None, ""),
        ("note", "any", False, "", ""),
    ]
    assert options["model"] == [("keep-most", "whole number", False, 3, "")]
    assert options["checked"] == [("rounds", "whole number", False, 2, "")]
    assert ("share", "number", False, 1, "A part.") in options["odd"]
    assert options["hungarian"] == []
    assert exits.run(["plugins"]) == 0
    shown = capsys.readouterr().out
    assert all(words in shown for words in ("Options of the solvers", "draws", "keep-most"))
