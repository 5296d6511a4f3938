"""Read a profile's centerline from a DXF drawing, as its drafter saved it.

`reader.read_drawing` runs these stages in order. `model` has the data that they hand to one another.

    1. entities, curves  the file         ->  lines and arcs (`Piece`) in one plane, with every block opened
    2. network           pieces           ->  chains joined end to end, less duplicates, dimensions and embossments
    3. candidates        chains           ->  all that could be deck, by the tests in `deck_shape`
       centerlines       chains           ->  corners and radii: of one line, or midway between two faces
    4. choosing          candidates       ->  the one that the catalog names, and warnings about lines near it
    5. deck_shape        the profile      ->  its `orientation`: level, and the right way up

The result is an outline like a typed one, which `deckpub.section` then tidies and reads.
"""
