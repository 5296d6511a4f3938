"""`deckpub init` and `deckpub schema`: a starter catalog, and the JSON Schema that lets an editor check one."""

import os
import re
from pathlib import Path
from typing import Any

from deckpub.catalog.model import CatalogFile
from deckpub.codes import edition as editions
from deckpub.errors import refusal, suggestion
from deckpub.jobs.output.folder import refuse_inside_release
from deckpub.resources import CATALOGS
from deckpub.results.files import json_bytes
from deckpub.spelling import american

SCHEMA = "catalog.schema.json"


def schema() -> bytes:
    document = CatalogFile.model_json_schema()
    for model in document["$defs"].values():
        # Have an editor accept the released spelling of a key too, and show the American.
        keys = model.get("properties", {})
        keys |= {released: keys[american(released)] for released in ("fibres", "colour") if american(released) in keys}
        if "default" in keys.get("welds", {}):
            keys["welds"]["default"] = american(keys["welds"]["default"])
    _allow_parts(document["$defs"])
    return json_bytes({"$schema": "https://json-schema.org/draft/2020-12/schema", **document}, indent=1)


def _allow_parts(models: dict[str, Any]) -> None:
    """Let a variant state part of a table. Any other product must still have the table's required keys."""

    def partial_schema(kind: dict[str, Any]) -> dict[str, Any]:
        """Return the schema of a key with nothing required in it, adding a model for that if need be."""
        if "anyOf" in kind:
            return kind | {"anyOf": [partial_schema(choice) for choice in kind["anyOf"]]}
        name = kind.get("$ref", "").rpartition("/")[2]
        whole = models.get(name, {})
        if "properties" not in whole:
            return kind
        part = {key: value for key, value in whole.items() if key != "required"}
        part["properties"] = {key: partial_schema(value) for key, value in whole["properties"].items()}
        if part == whole:
            return kind
        models[f"{name}Part"] = part
        return kind | {"$ref": f"#/$defs/{name}Part"}

    keys, (complete, _variant) = models["Product"]["properties"], models["Product"]["anyOf"]
    tables = {key: keys[key] for key in ("profile", "slab", "settings")}
    complete["properties"] = tables
    keys |= {key: partial_schema(table) for key, table in tables.items()}


def init(folder: Path, edition: str | None = None) -> list[Path]:
    """Write the starter's files, unless any of them is already there."""
    files = {folder / path.name: path.read_bytes() for path in sorted((CATALOGS / "starter").iterdir())}
    if edition is not None:
        name = next((name for name in editions.names() if name.casefold() == edition.casefold()), None)
        if name is None:
            raise refusal(f"'{edition}' is not an edition. {suggestion(edition, editions.names())}", key="--edition")
        catalog, line = folder / "catalog.toml", f'edition = "{name}"'.ljust(37)  # so that its comment stays in line
        files[catalog] = re.sub(rb'(?m)^edition = ".*?" *', line.encode(), files[catalog])
    files[folder / SCHEMA] = schema()
    refuse_inside_release(folder, "Choose another folder")
    try:
        if taken := [path for path in files if os.path.lexists(path)]:
            raise refusal("this file already exists; choose another folder", taken[0])
        folder.mkdir(parents=True, exist_ok=True)
        for path, data in files.items():
            path.write_bytes(data)
    except OSError as error:
        raise refusal(f"cannot write here: {error.strerror}", folder) from None
    return list(files)
