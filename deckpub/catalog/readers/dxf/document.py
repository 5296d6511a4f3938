"""Opening a DXF file, as text or binary, of any version."""

import io
import logging
from functools import lru_cache
from typing import Any

DAMAGED = "the file is damaged or is not a DXF drawing; open it in CAD and save it again as DXF"


@lru_cache(maxsize=2)  # the products of a catalog often share one drawing
def opened(data: bytes) -> Any:
    from ezdxf import recover
    from ezdxf.audit import AuditError
    from ezdxf.document import Drawing
    from ezdxf.lldxf.tagger import binary_tags_loader

    if data.startswith((b"AC10", b"AC1.", b"AC2.")):
        raise ValueError("it is a DWG file; in CAD, use SAVEAS and choose DXF as the type, then name that file here")
    logging.getLogger("ezdxf").setLevel(logging.CRITICAL)
    try:
        if data.startswith(b"AutoCAD Binary DXF"):
            return Drawing.load(binary_tags_loader(data))
        document, auditor = recover.read(io.BytesIO(data))
    except Exception:  # ezdxf raises many kinds on a damaged file
        raise ValueError(DAMAGED) from None
    # A block that holds itself is refused by name, if it is ever placed.
    errors = [error for error in auditor.errors if error.code != AuditError.INVALID_BLOCK_REFERENCE_CYCLE]
    if errors or b"EOF" not in data[-64:]:
        raise ValueError(DAMAGED)
    return document
