import sys

import pytest

from trgam_core.extending.registry import installed


@pytest.fixture
def install(tmp_path, monkeypatch):
    """Writes a distribution by hand, in a folder that goes to the front of `sys.path`."""
    modules = []

    def write(name, source="", *, site="site", module=None, **files):
        module = module or f"{name}_plugin"
        info = tmp_path / site / f"{name}-1.dist-info"
        info.mkdir(parents=True)
        (info.parent / f"{module}.py").write_text(source)
        contents = {
            "METADATA": files.get("metadata", f"Name: {name}\nVersion: 1\n".encode()),
            "entry_points.txt": files.get("points", f"[trgam]\n{name} = {module}\n".encode()),
        }
        for file, content in contents.items():
            if content is not None:
                (info / file).write_bytes(content)
        monkeypatch.syspath_prepend(info.parent)
        modules.append(module)
        installed.cache_clear()

    yield write
    installed.cache_clear()
    for module in modules:
        sys.modules.pop(module, None)
