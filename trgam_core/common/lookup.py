"""Finding a name that a user typed among the names that exist."""

from collections.abc import Sequence

from trgam_core.common.errors import InputError
from trgam_core.common.wording import did_you_mean, fold, listed


def position(name: str, names: Sequence[str], kind: str) -> int:
    """Where `name` stands: as typed, or else apart from letter case, spaces and Unicode form."""
    if not isinstance(name, str):
        raise TypeError(f"a {kind} is given by its name, and not as {type(name).__name__}")
    if name in names:
        return names.index(name)
    wanted = fold(name)
    matches = [index for index, known in enumerate(names) if fold(known) == wanted]
    if len(matches) == 1:
        return matches[0]
    if matches:
        raise ambiguous(name, [names[index] for index in matches], kind)
    raise InputError(f"There is no {kind} {name!r}. {did_you_mean(name, names)}")


def ambiguous(name: str, meanings: Sequence[str], kind: str) -> InputError:
    """The error for a name that could mean any of several people, tasks or the like."""
    return InputError(
        f"{name!r} fits more than one {kind}: {listed(map(repr, meanings))}. Write one of these."
    )
