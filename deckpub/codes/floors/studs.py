"""Moved."""

from deckpub.codes.floors.slab_bending import _STUD_AREA, Qn, Qn_capped, Qs, anchored, studs_sharing, with_studs

__all__ = ["_STUD_AREA", "Qn", "Qn_capped", "Qs", "anchored", "studs_sharing", "with_studs"]
