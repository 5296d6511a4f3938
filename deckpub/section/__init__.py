r"""One geometry for every deck: sheets of flats and bends, their elements, properties and elastic buckling.

`section_of` in `catalog/profile_shapes.py` runs steps 1 and 2, and the engines call the rest as they need them. A
profile that is given by its rib dimensions needs only `flatten` of step 1. `docs/outlines.md` has the rules.

    1. tidy.tidy        points     ->  level corners with radii; it first calls `tracing.trace` to remove noise
    2. geometry.form    corners    ->  a `Sheet` of flats and bends; a `Section` is a panel's sheets
    3. anatomy.anatomy  a section  ->  webs, by `webs.find_webs`; then the flanges, stiffeners and lips around them
    4. ribs.ribs        webs       ->  the mean rib of one panel; `laid_deck` has those of panels laid side by side

                       top flange
                     ______    ______                    ______________
                web /      \__/      \                  /              \
       lip |       /     stiffener    \                /                \       | lip
           |______/                    \______________/                  \______|
          edge flat                      bottom flange

A leg is the straight line between two sharp corners, and its flat is what the bends leave of it. A sheet's `plates`
are its flats and wide arcs, but a section's `plates` are the bottom sheets of cellular deck. A groove is a stiffener.

`properties` and `panel` integrate a section, and `strip/` finds its buckling loads. Lengths are in inches, with x
across the panel, y up, and s along the steel. Angles are in radians, counterclockwise, unless said to be in degrees.
"""
