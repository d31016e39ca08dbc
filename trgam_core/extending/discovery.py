"""Finding the entry points of plugins, in an environment where any package may be damaged."""

from importlib import metadata

from trgam_core.extending.hooks import PROJECT


def find_entry_points() -> tuple[list[metadata.EntryPoint], list[str]]:
    """The plugins' entry points, and a sentence for each plugin whose own are unreadable."""
    # `metadata.entry_points()` parses every package's file, and raises if any one is damaged.
    points: dict[tuple[str, str, str], metadata.EntryPoint] = {}
    failures: list[str] = []
    for copy in filter(_declares_plugin, metadata.distributions()):
        distribution = _first_copy(copy)
        try:
            declared = distribution.entry_points.select(group=PROJECT)
        except Exception:  # which kind differs between versions of Python
            failures.append(_damaged(distribution))
            continue
        for point in declared:
            points[provider_of(point), point.name, point.value] = point
    return list(points.values()), list(dict.fromkeys(failures))


def provider_of(point: metadata.EntryPoint) -> str:
    """The name of an entry point's distribution or, if that has none, its own."""
    return (point.dist and _name(point.dist)) or point.name


def _damaged(distribution: metadata.Distribution) -> str:
    name = _name(distribution)
    plugin = f"The plugin {name!r}" if name else "A plugin"
    return (
        f"{plugin} in {distribution.locate_file('')} was not loaded: "
        "its entry_points.txt is damaged. Install it again."
    )


def _declares_plugin(distribution: metadata.Distribution) -> bool:
    """Whether its entry points mention trgam's group, even if they cannot be parsed."""
    heading = f"[{PROJECT}]"
    try:
        return heading in (distribution.read_text("entry_points.txt") or "")
    except UnicodeDecodeError as error:
        return heading.encode() in error.object.replace(b"\0", b"")  # UTF-16 has the zeros
    except OSError:
        return False


def _first_copy(distribution: metadata.Distribution) -> metadata.Distribution:
    """Of several copies on `sys.path`, only the first counts, as it does for an import."""
    name = _name(distribution)
    if not name:
        return distribution
    copies = metadata.distributions(name=name)
    return next(iter(copies), distribution)


def _name(distribution: metadata.Distribution) -> str | None:
    try:
        names = distribution.metadata.get_all("Name")
    except Exception:  # METADATA is missing or unreadable
        return None
    return str(names[0]) if names else None
