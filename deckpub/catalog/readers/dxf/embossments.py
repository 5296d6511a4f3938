"""Embossments that are drawn in outline on a flat, which runs on unbroken beneath them."""

from collections.abc import Iterator

from deckpub.catalog.readers.dxf.model import Chain, points_of
from deckpub.catalog.readers.dxf.network import Network

_HIGHEST = 0.2  # in: a higher one is a stiffener, over a flat that was not trimmed


def embossments(network: Network) -> Iterator[Chain]:
    """Low runs that leave the middle of a straight line and come back to it."""
    for flat in network.pieces:
        if flat.straight and flat.cut and len(network.leaving[flat.start]) > 2:
            for way in network.leaving[flat.start]:
                run = [] if way.cut else network.onward(way)
                if run and run[-1].end == flat.end and max(map(flat.distance, points_of(run))) < _HIGHEST:
                    yield run
