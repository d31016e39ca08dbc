"""The name under which a plugin class is registered."""

import re
from typing import Any, ClassVar


class Named:
    """Gives each subclass a `name`: its own, or its class name as `min-score` for `MinScore`."""

    name: ClassVar[str]

    def __init_subclass__(cls, **kwargs: Any) -> None:
        super().__init_subclass__(**kwargs)
        if "name" not in vars(cls):
            hyphenated = re.sub(r"(?<=[a-z0-9])(?=[A-Z])", "-", cls.__name__)
            cls.name = hyphenated.strip("_").lower()
