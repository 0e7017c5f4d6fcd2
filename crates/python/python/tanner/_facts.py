"""The command's JSON as a dictionary."""

import json
from typing import Any


def parse_facts(text: str) -> dict[str, Any]:
    """A key that is a degree or a length becomes a number."""
    facts: dict[str, Any] = json.loads(
        text, object_pairs_hook=lambda pairs: {int(k) if k.isdigit() else k: v for k, v in pairs}
    )
    return facts
